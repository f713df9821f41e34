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
  - Check mode is japply's preview. It still puts japply and the manifests in I(install_dir).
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


def command(module: AnsibleModule, home: str, folder: str, data: str) -> List[str]:
    options = module.params
    manifests = [os.path.join(folder, name) for name in options["manifests"] or []]
    words = [os.path.join(home, options["archive"], "bin", "japply"), "--json", "--quiet", "--data", data]
    words += ["--noop"] * module.check_mode + ["--no-diff"] * (not module._diff)
    words += ["--rollback-on-failure"] * options["rollback_on_failure"] + ["--tags=" + tag for tag in options["tags"]]
    words += ["--state-dir", options["state_dir"]] if options["state_dir"] else []
    return words + (manifests or sorted(glob.glob(os.path.join(glob.escape(folder), "*.groovy"))))


def outcome(code: int, out: str, err: str) -> Dict[str, Any]:
    report = json.loads(out) if out.startswith("{") else {"summary": {"changed": 0}, "resources": [], "run": None}
    return {
        "changed": report["summary"]["changed"] > 0,
        "failed": code != 0,
        "msg": err.strip(),
        "run": report["run"],
        "summary": report["summary"],
        "resources": [resource for resource in report["resources"] if resource["status"] != "unchanged"],
        "diff": [{"prepared": resource["diff"]} for resource in report["resources"] if resource["diff"]],
    }


def main() -> None:
    module = AnsibleModule(supports_check_mode=True, argument_spec={
        "src": {"required": True},
        "archive": {"required": True},
        "manifests": {"type": "list", "elements": "str"},
        "tags": {"type": "list", "elements": "str", "default": []},
        "rollback_on_failure": {"type": "bool", "default": False},
        "install_dir": {"type": "path", "default": "/opt/japply" if os.geteuid() == 0 else "~/.local/share/japply"},
        "state_dir": {"type": "path"},
        "payload": {"required": True, "no_log": True},
        "uploaded": {},
    })
    home = os.path.abspath(module.params["install_dir"])
    os.makedirs(home, exist_ok=True)
    # One task at a time replaces the manifests.
    fcntl.flock(os.open(home, os.O_RDONLY), fcntl.LOCK_EX)
    missing = not os.path.isdir(os.path.join(home, module.params["archive"]))
    if missing and not module.params["uploaded"]:
        module.exit_json(needs_archive=True)
    if missing:
        install(module, home)
    payload = json.loads(module.params["payload"])
    folder = stage(module, home, payload["manifests"])
    with tempfile.NamedTemporaryFile("w", suffix=".json", dir=module.tmpdir) as data:
        data.write(payload["params"])
        data.flush()
        result = outcome(*module.run_command(command(module, home, folder, data.name), expand_user_and_vars=False))
    (module.fail_json if result["failed"] else module.exit_json)(installed=missing, **result)


if __name__ == "__main__":
    main()
