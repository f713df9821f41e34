folder: site
ports: [1, 2]
