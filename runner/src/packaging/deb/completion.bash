# shellcheck shell=bash
# Read at the first Tab after `sluice`. The command writes the script, so the two cannot drift apart.
eval "$(sluice completion bash 2>/dev/null)"
