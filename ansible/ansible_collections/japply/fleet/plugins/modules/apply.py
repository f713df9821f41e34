#!/usr/bin/python
"""The host's half of the task: unpacks what the controller sent, and runs japply on it."""
import base64
import fcntl
import glob
import io
import json
import os
import shutil
import tempfile
from typing import Any, Dict, List

from ansible.module_utils.basic import AnsibleModule

DOCUMENTATION = """
module: apply
short_description: Apply a folder of japply manifests
description:
  - Applies manifests with a self-contained japply, which is copied only to a host that lacks its version.
  - Check mode is japply's preview. Like a rehearsal, it leaves nothing on the host.
options:
  src: {description: The folder of manifests on the controller., type: str, required: true}
  archive: {description: The japply-VERSION-linux-ARCH.tar.gz on the controller., type: str, required: true}
  manifests:
    description: The manifests to apply. The default is every .groovy file at the top of I(src).
    type: list
    elements: str
  params: {description: "The manifests' params. They are on no command line.", type: dict}
  tags: {description: Apply only resources with one of these japply tags., type: list, elements: str}
  rollback_on_failure: {description: Stop at the first failure and put the files back., type: bool, default: false}
  rehearse: {description: Apply on a throw-away copy of the host. It needs root., type: bool, default: false}
  network: {description: Let a rehearsal reach the network., type: bool, default: false}
  install_dir:
    description: Where japply and the manifests are kept. The default is /opt/japply for root, else ~/.local/share/japply.
    type: path
  state_dir: {description: "japply's state folder, if not the usual one.", type: path}
"""


def unpack(module: AnsibleModule, archive: io.BufferedIOBase, folder: str) -> None:
    module.run_command(["tar", "-xzf", "-", "--no-same-owner", "-C", folder], data=archive.read(), binary_data=True,
                       check_rc=True)


def install(module: AnsibleModule, home: str) -> None:
    """Unpacks beside its place and then renames, so that a cut copy never counts as installed."""
    with tempfile.TemporaryDirectory(dir=home) as staging, open(module.params["uploaded"], "rb") as archive:
        unpack(module, archive, staging)
        os.rename(os.path.join(staging, module.params["archive"]), os.path.join(home, module.params["archive"]))


def stage(module: AnsibleModule, home: str, packed: str) -> str:
    """The folder's path stays the same from run to run, since japply keeps owed refreshes by it."""
    parent = os.path.join(home, "manifests")
    os.makedirs(parent, mode=0o700, exist_ok=True)
    folder = os.path.join(parent, module.params["src"])
    shutil.rmtree(folder, ignore_errors=True)
    os.mkdir(folder)
    unpack(module, io.BytesIO(base64.b64decode(packed)), folder)
    return folder


def command(module: AnsibleModule, program: str, folder: str, lasting_folder: str, data: str) -> List[str]:
    options = module.params
    names = options["manifests"] or sorted(map(os.path.basename, glob.glob(os.path.join(glob.escape(folder), "*.groovy"))))
    words = [program, "--json", "--quiet", "--data", data]
    words += ["--rehearse"] + ["--network"] * options["network"] if options["rehearse"] else ["--noop"] * module.check_mode
    words += ["--no-diff"] * (not module._diff)
    words += ["--rollback-on-failure"] * options["rollback_on_failure"] + ["--tags=" + tag for tag in options["tags"]]
    words += ["--state-dir", options["state_dir"]] if options["state_dir"] else []
    if folder != lasting_folder:
        words += ["--records-of=" + os.path.join(lasting_folder, name) for name in names]
    return words + [os.path.join(folder, name) for name in names]


def outcome(code: int, out: str, err: str) -> Dict[str, Any]:
    report = json.loads(out) if out.startswith("{") else {"summary": {"changed": 0}, "resources": [], "run": None}
    files = [file for resource in report["resources"] for file in resource.get("files", [])]
    return {
        "changes_again": report.get("changes_again", []),
        "changed": report["summary"]["changed"] > 0,
        "failed": code != 0,
        "msg": err.strip(),
        "run": report["run"],
        "summary": report["summary"],
        "resources": [resource for resource in report["resources"] if resource["status"] != "unchanged"],
        "diff": [{"prepared": item["diff"]} for item in report["resources"] + files if item.get("diff")],
    }


def main() -> None:
    module = AnsibleModule(supports_check_mode=True, argument_spec={
        "src": {"required": True},
        "archive": {"required": True},
        "manifests": {"type": "list", "elements": "str"},
        "tags": {"type": "list", "elements": "str", "default": []},
        "rollback_on_failure": {"type": "bool", "default": False},
        "rehearse": {"type": "bool", "default": False},
        "network": {"type": "bool", "default": False},
        "install_dir": {"type": "path", "default": "/opt/japply" if os.geteuid() == 0 else "~/.local/share/japply"},
        "state_dir": {"type": "path"},
        "payload": {"required": True, "no_log": True},
        "uploaded": {},
    })
    home = os.path.realpath(module.params["install_dir"])
    # Ansible removes its temporary folder after the task.
    passing = module.check_mode or module.params["rehearse"]
    place = module.tmpdir if passing else home
    os.makedirs(place, exist_ok=True)
    # One task at a time replaces the manifests.
    fcntl.flock(os.open(place, os.O_RDONLY), fcntl.LOCK_EX)
    missing = not os.path.isdir(os.path.join(home, module.params["archive"]))
    if missing and not module.params["uploaded"]:
        module.exit_json(needs_archive=True)
    if missing:
        install(module, place)
    program = os.path.join(place if missing else home, module.params["archive"], "bin", "japply")
    payload = json.loads(module.params["payload"])
    folder = stage(module, place, payload["manifests"])
    variables = {"JAPPLY_CACHE_DIR": os.path.join(place, "cache")} if passing else {}
    with tempfile.NamedTemporaryFile("w", suffix=".json", dir=module.tmpdir) as data:
        data.write(payload["params"])
        data.flush()
        words = command(module, program, folder, os.path.join(home, "manifests", module.params["src"]), data.name)
        result = outcome(*module.run_command(words, expand_user_and_vars=False, environ_update=variables))
    (module.fail_json if result["failed"] else module.exit_json)(installed=missing and not passing, **result)


if __name__ == "__main__":
    main()
