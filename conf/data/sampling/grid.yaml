# The nodes of a fine grid
_target_: sr.model.GridNodes
size: ${data.size}
