base:
  stage: test
backups:
  etc:
    keep_days: 30
  dumps:
    folders: [/var/lib/dumps, /srv/monthly reports]
    hour: 4
