"""What the hosts' commands, dialogs and self-tests share."""
