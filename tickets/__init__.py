from block import old_paths  # installs its import hook
