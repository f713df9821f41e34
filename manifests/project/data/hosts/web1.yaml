vhosts:
  shop.example.org:
    aliases: [www.example.org]
    backends: ['10.0.0.11:8080', '10.0.0.12:8080']
    max_upload: 20m
  docs.example.org:
    port: 8081
    folder: /srv/docs
