"""Marks the window's texts for translation.

Every text is a literal argument of `tr` or of `translatable`, so that an extraction tool finds it.
"""

from PySide6.QtCore import QCoreApplication


def tr(text: str) -> str:
    """Return the text in the language of the installed translator, if there is one."""
    return QCoreApplication.translate("Pairlens", text)


def translatable(text: str) -> str:
    """Mark a text in a constant, which is defined too early to be translated. Pass it to `tr`
    where it is shown."""
    return text
