"""One model's services: its console, agenda, files and commands, and its catalogue of built-ins."""
