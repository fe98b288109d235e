"""The prompt. Nothing here is imported until a terminal needs it."""
