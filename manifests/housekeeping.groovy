// Keeps a service's folders small, says when its settings are edited, and has cron do so every night.
def dir = params.dir ?: '/srv/shop'

rotate "$dir/log", matches: '*.log', size: '10M', keep: 4
tidy "$dir/tmp", age: '7d', recurse: true, rmdirs: true

def settings = file_watch "$dir/shop.conf", diff: true
notice 'the settings were edited', level: 'warning', when: settings.changed

cron 'shop housekeeping', command: "japply -q /etc/japply/housekeeping.groovy -P dir=$dir", hour: 3, minute: 15
