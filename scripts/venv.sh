# Sourced from the project's root. Prints the folder of .venv's programs, which differs on Windows.
venv_bin() { if [ -d .venv/Scripts ]; then echo .venv/Scripts; else echo .venv/bin; fi; }
