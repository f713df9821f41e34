file 'source', ensure: directory
(1..40).each { file "source/$it", content: "$it\n" }
file 'tree', source: 'source', recurse: true, require: 'file[source/40]'
