"""One writer for each kind of file, and the layout that several of them share."""
