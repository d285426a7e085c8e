# Copies of the kernel of height 1, from edge to edge
_target_: sr.model.Windows
size: ${data.size}
