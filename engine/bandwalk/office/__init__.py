"""An office: the folder that holds what an administration sets up once, for all its cases."""
