"""One function per thing a person does: lock, decide, write, log, commit, then announce."""
