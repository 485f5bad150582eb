"""How a hull answers waves: the loads on her girder."""
