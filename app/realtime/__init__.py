"""Socket.IO rooms and announcements. Sockets only announce; every write goes over HTTP."""
