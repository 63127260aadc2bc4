"""The window's texts go through Qt's translator, and can be extracted from the source."""

import ast
import re
from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QTranslator
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QLabel, QLineEdit

import pairlens_workbench
from pairlens.figures.kinds import KINDS
from pairlens.remote.prosite import TERMS
from pairlens_workbench.features.scoring.derive_dialog import DeriveDialog
from pairlens_workbench.model.examples import EXAMPLES
from tests.window.test_whole import with_all_dialogs


def catalogue():
    """The literal arguments of `tr` and `translatable`, as an extraction tool would find them."""
    sources = Path(pairlens_workbench.__file__).parent.rglob("*.py")
    return {
        node.args[0].value
        for source in sources
        for node in ast.walk(ast.parse(source.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("tr", "translatable")
        and isinstance(node.args[0], ast.Constant)
    }


class Marking(QTranslator):
    """Marks each text that it is asked for, and remembers those of the window."""

    def __init__(self):
        super().__init__()
        self.asked = set()

    def translate(self, context, text, disambiguation=None, n=-1):
        if context == "Pairlens":
            self.asked.add(text)
        return None if context.startswith("QShortcut") else text + "¤"

    def isEmpty(self):
        return False


@pytest.fixture
def marking(qapp):
    QCoreApplication.installTranslator(translator := Marking())
    yield translator
    QCoreApplication.removeTranslator(translator)


def test_labels_menus_and_tips_go_through_translation(marking, user):
    texts = [each.text() for each in user.window.findChildren(QAction)]
    for widget in with_all_dialogs(user):
        texts += [widget.toolTip(), widget.accessibleName()]
        texts += [widget.text()] if isinstance(widget, QAbstractButton | QLabel) else []
        texts += [widget.placeholderText()] if isinstance(widget, QLineEdit) else []
    texts.remove(user.window.findChild(DeriveDialog).error.text())  # the library's, in English
    plain = {re.sub("<[^>]*>", "", text) for text in texts if "¤" not in text}
    of_library = {
        TERMS,
        "BLOSUM62",
        "NUC.4.4",
        *(layer.title for layer in KINDS["alignment"].layers),
    }
    assert not {text for text in plain if re.search("[A-Za-z]{3}", text)} - of_library


def test_every_text_that_is_asked_for_can_be_extracted(marking, user):
    for example in EXAMPLES:
        user.open_example(example.command)
    with_all_dialogs(user)
    assert len(marking.asked) > 500
    assert sorted(marking.asked - catalogue()) == []
