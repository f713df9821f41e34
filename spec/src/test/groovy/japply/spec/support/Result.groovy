package japply.spec.support

import groovy.json.JsonSlurper

/** How a run of japply, or of another program, ended. */
class Result {
    int code
    String out
    String err

    String getAll() {
        out + err
    }

    Map getJson() {
        new JsonSlurper().parseText(out) as Map
    }

    Map<String, String> getStatuses() {
        json.resources.collectEntries { [it.title, it.status] }
    }

    Map resource(String title) {
        json.resources.find { it.title == title }
    }

    @Override
    String toString() {
        "exit $code\n$all"
    }
}
