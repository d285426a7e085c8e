"""The figures for a paper, one kind a file. Each takes rows of the leaderboard."""
