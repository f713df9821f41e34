# What every host gets, unless its own file says otherwise. Maps are merged, and lists are replaced.
base:
  contact: ops@example.org
  stage: production
  time_servers: [time1.example.org, time2.example.org]
vhosts: {}
backups:
  etc:
    folders: [/etc]
