"""What a camera covers: its frame, its pixels, its best aims, and its picture."""
