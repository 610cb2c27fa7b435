"""How sure each figure is. The last axis of every array here is the sample, and has length 1 where nothing varies."""
