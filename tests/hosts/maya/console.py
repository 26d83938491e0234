"""Starts the stand-in Maya, then runs each request on standard input and answers it with one line of JSON."""

import json
import os
import sys
import traceback

import maya.standalone
from maya import cmds, mel
from maya_standin import build, controls, evaluate, menu
from maya_standin.api_support import Crash
from maya_standin.session import session

answers, sys.stdout = sys.stdout, sys.stderr
maya.standalone.initialize()
GIVEN = {"cmds": cmds, "mel": mel, "session": session, "controls": controls, "menu": menu, "os": os}


def error_of(action, *arguments, **flags):
    """The message of the Maya error that an action raises, or None."""
    try:
        action(*arguments, **flags)
    except RuntimeError as error:
        return str(error)
    return None


def answer(source, folder, values):
    session.project, session.messages, session.interactive, session.escape_after = folder, [], False, None
    session.version = 2022
    build.new_scene()
    names = {
        **vars(build),
        **GIVEN,
        "write_obj": evaluate.write_obj,
        "error_of": error_of,
        "result": None,
        "folder": folder,
        **values,
    }
    os.chdir(folder)
    try:
        exec(compile(source, "<test>", "exec"), names)
    except (Exception, Crash):
        return {"failure": traceback.format_exc()}
    return {"result": names["result"], "messages": session.messages}


for line in sys.stdin:
    print(json.dumps(answer(**json.loads(line))), file=answers, flush=True)
maya.standalone.uninitialize()
