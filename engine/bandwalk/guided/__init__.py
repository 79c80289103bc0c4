"""The step-by-step walk that the browser and the terminal share, and the editing of its case file."""
