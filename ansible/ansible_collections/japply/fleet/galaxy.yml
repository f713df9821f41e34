namespace: japply
name: fleet
version: 0.2.0
readme: README.md
authors: [The japply project]
description: Applies a folder of japply manifests on each host.
