"""The window's commands as data: one table gives the menus, the shortcuts and the help page."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from pairlens.alignment.modes import Mode
from pairlens.editing.edits import Editor, EditOutcome
from pairlens.editing.realign import REALIGNING
from pairlens.projects.inputs import A, B
from pairlens_workbench import help_pages, on_show, prompts
from pairlens_workbench.action import Action, Run, Scope, group
from pairlens_workbench.examples import EXAMPLES, Example

if TYPE_CHECKING:
    from pairlens_workbench.window import Window


def _has_result(window: "Window") -> bool:
    return window.document.result is not None


def _can_step(by: int, window: "Window") -> bool:
    """From an alignment that is not optimal, any step leads back to the optima."""
    result, optima = window.document.result, window.document.alternatives.optima
    if result is None or result.displayed.rank is None:
        return result is not None
    return optima is not None and 0 <= result.displayed.rank + by < optima.count


def _has_ties(window: "Window") -> bool:
    optima = window.document.alternatives.optima
    return optima is not None and optima.count > 1


def _turning(side: int, keys: str) -> list[Action]:
    name = "AB"[side]

    def turn(window: "Window") -> None:
        window.document.set_inputs(window.document.inputs.with_reversed(side))

    return group(
        _ALIGNMENT,
        (f"reverse_{name.lower()}", f"Reverse Complement &{name}", keys, turn),
        enabled=lambda w: w.document.inputs.is_nucleotide(side),
        joined=True,
    )


def _repeated(edit: Callable[[Editor, int], EditOutcome]) -> Run:
    def run(window: "Window") -> None:
        count = window.hand.take_count()
        window.hand.edit(lambda editor: edit(editor, count))

    return run


def _move_end(start: bool, window: "Window") -> None:
    chosen = window.document.selection
    window.hand.edit(window.hand.move_end(chosen.start if start else chosen.stop, start=start))


def _has_local_ends(window: "Window") -> bool:
    result = window.document.result
    return window.hand.can_edit and result is not None and result.table.mode is Mode.LOCAL


def _why_no_realigning(window: "Window") -> str:
    result = window.document.result
    return (
        window.document.unavailable_reason(REALIGNING) if result and result.table.pair.model else ""
    )


def _has_aligned_hits(window: "Window") -> bool:
    found = window.database.found
    return bool(found and found.hits and found.hits[0].alignment)


def _has_rows(window: "Window") -> bool:
    return on_show.rows_figure(window) is not None


def _why_not_for_maps(window: "Window") -> str:
    reason = "This is for residues, and A and B are taken as minisatellite maps."
    return window.tr(reason) if window.document.inputs.is_of_maps else ""


def _why_no_tree(window: "Window") -> str:
    return "" if window.kin.grown else window.tr("Open the Family tab first.")


def _open_chosen(window: "Window", *, by_hand: bool) -> None:
    window.kin.open_pair(by_hand=by_hand)
    if not window.document.inputs.is_of_maps:  # maps show under the tree
        window.show_tab(window.table)
    if by_hand:
        window.others.setCurrentWidget(window.hand_panel)
        window.alignment.view.setFocus()


def _choose_members(window: "Window", *, selected: bool) -> None:
    window.kin.change(members=tuple(sorted(window.sequences.list.selected)) if selected else None)
    window.show_tab(window.family)


def _open_example(example: Example, window: "Window") -> None:
    window.loader.open_example(example)
    window.view_state.show_example(example)


def _show_keys(window: "Window") -> None:
    help_pages.show_keys(window, ACTIONS)


def _listing(name: str, title: str) -> tuple[str, str, str, Run]:
    return f"list_{name}", f"{title} as CSV…", "", lambda window: window.exporter.save_list(name)


_SCORING, _MOTIFS, _FAMILY, _EXPORT = "&Scoring", "&Motifs", "Fami&ly", "Ex&port"
_FILE, _EDIT, _ALIGNMENT, _HAND, _VIEW = "&File", "&Edit", "&Alignment", "By Ha&nd", "&View"

# fmt: off
ACTIONS: tuple[Action, ...] = (
    *group(_FILE,
        ("new", "&New Project", "Ctrl+N", lambda w: w.session.start_new()),
        ("open", "&Open Sequences or Project…", "Ctrl+O", prompts.open_files),
        ("import", "Open A&lignment…", "Ctrl+Shift+O", lambda w: w.importer.choose_file()),
        ("type", "&Paste or Type Sequences…", "Ctrl+Shift+V", prompts.type_in),
        ("fetch", "&Fetch by Accession…", "Ctrl+L", prompts.fetch)),
    *group(_FILE,
        ("save", "&Save Project", "Ctrl+S", lambda w: w.session.save()),
        ("save_as", "Save Project &As…", "Ctrl+Shift+S", lambda w: w.session.save(elsewhere=True))),
    *group(_FILE, ("quit", "&Quit", "Ctrl+Q", lambda w: w.close())),

    *group(_EDIT, ("undo", "&Undo", "Ctrl+Z", lambda w: w.document.undo()),
        enabled=lambda w: w.document.history.can_undo),
    *group(_EDIT, ("redo", "&Redo", "Ctrl+Y Ctrl+Shift+Z", lambda w: w.document.redo()),
        enabled=lambda w: w.document.history.can_redo, joined=True),
    *group(_EDIT, ("copy", "&Copy Alignment", "Ctrl+C", lambda w: w.exporter.copy()),
        enabled=_has_rows),
    *group(_EDIT, ("paste", "&Paste Sequences", "Ctrl+V", lambda w: w.loader.paste()),
        joined=True),
    *group(_EDIT,
        ("find", "&Find Residues…", "Ctrl+F", lambda w: w.alignment.finder.open_for(residues=True)),
        ("go", "&Go to Position…", "Ctrl+G", lambda w: w.alignment.finder.open_for(residues=False)),
        ("next_difference", "Next &Difference", "F3",
            lambda w: w.alignment.finder.go_to_difference(backwards=False)),
        ("previous_difference", "Pre&vious Difference", "Shift+F3",
            lambda w: w.alignment.finder.go_to_difference(backwards=True)),
        enabled=_has_result),

    *group(_ALIGNMENT,
        ("swap", "S&wap A and B", "Ctrl+T",
            lambda w: w.document.set_inputs(w.document.inputs.swapped())),
        enabled=lambda w: w.document.inputs.has_pair),
    *_turning(A, "Ctrl+Shift+R"),
    *_turning(B, "Ctrl+R"),
    *group(_ALIGNMENT, ("translate", "&Translate…", "Ctrl+Shift+T", prompts.translate),
        enabled=lambda w: any(map(w.document.inputs.is_nucleotide, (A, B))), joined=True),
    *group(_ALIGNMENT,
        ("first", "&First Optimum", "Alt+Home", lambda w: w.explorer.go_to(0)),
        ("previous", "&Previous Optimum", "Ctrl+[", lambda w: w.explorer.step(-1)),
        enabled=partial(_can_step, -1)),
    *group(_ALIGNMENT,
        ("next", "&Next Optimum", "Ctrl+]", lambda w: w.explorer.step(1)),
        ("last", "&Last Optimum", "Alt+End", lambda w: w.explorer.go_to_last()),
        enabled=partial(_can_step, 1), joined=True),
    *group(_ALIGNMENT, ("random", "&Random Optimum", "Ctrl+/",
        lambda w: w.explorer.go_to_random()),
        enabled=_has_ties, joined=True),
    *group(_ALIGNMENT, ("stop", "&Stop", "Esc", lambda w: w.jobs.stop()),
        enabled=lambda w: bool(w.jobs.active)),

    *group(_HAND, ("begin", "&Edit by Hand", "F2", lambda w: w.begin_editing()),
        enabled=lambda w: w.document.edits is not None),
    *group(_HAND,
        ("insert", "&Insert a Gap", "Space -", _repeated(Editor.insert_gaps)),
        ("backspace", "Remove the Gap &Before", "Backspace", _repeated(Editor.delete_gaps_before)),
        ("delete", "Remove This &Gap", "Del", _repeated(Editor.delete_gaps)),
        ("slide_left", "Slide Left", "Ctrl+Left", _repeated(lambda e, count: e.slide(-count))),
        ("slide_right", "Slide Right", "Ctrl+Right", _repeated(Editor.slide)),
        ("pack_left", "Pack Left", "Ctrl+Shift+Left", _repeated(lambda e, _: e.pack(left=True))),
        ("pack_right", "Pack Right", "Ctrl+Shift+Right",
            _repeated(lambda e, _: e.pack(left=False))),
        ("ungap", "Remove Selected Gaps", "Shift+Del", _repeated(lambda e, _: e.remove_gaps())),
        ("lock", "&Lock or Unlock Columns", "L", _repeated(lambda e, _: e.toggle_lock())),
        enabled=lambda w: w.hand.can_edit, scope=Scope.ALIGNMENT),
    *group(_HAND,
        ("start_here", "Start the Local Alignment Here", "[", partial(_move_end, True)),
        ("end_here", "End the Local Alignment Here", "]", partial(_move_end, False)),
        enabled=_has_local_ends, scope=Scope.ALIGNMENT, joined=True),
    *group(_HAND,
        ("pin", "&Pin or Unpin the Pair", "P", lambda w: w.hand.toggle_pair(w.pair, pin=True)),
        ("ban", "&Forbid or Allow the Pair", "X", lambda w: w.hand.toggle_pair(w.pair, pin=False)),
        enabled=lambda w: w.document.edits is not None, scope=Scope.VIEWS),
    *group(_HAND,
        ("realign", "&Realign the Rest", "Ctrl+Return",
            lambda w: w.hand.realign(selection_only=False)),
        enabled=lambda w: w.document.is_current, unavailable_reason=_why_no_realigning),
    *group(_HAND,
        ("realign_selection", "Realign &Selection", "Ctrl+Shift+Return",
            lambda w: w.hand.realign(selection_only=True)),
        enabled=lambda w: w.document.is_current and w.hand.can_edit, joined=True,
        unavailable_reason=_why_no_realigning),

    *group(_SCORING,
        ("open_matrix", "&Open a Matrix…", "", lambda w: w.scorings.open_matrix()),
        ("save_matrix", "&Save the Matrix…", "", lambda w: w.exporter.save_matrix()),
        ("derive", "&Derive a Matrix…", "", prompts.derive_matrix),
        unavailable_reason=_why_not_for_maps),
    *group(_SCORING,
        ("keep_matrix", "Keep the &Matrix…", "", lambda w: w.scorings.keep_matrix()),
        ("keep_preset", "Keep as a &Preset…", "", lambda w: w.scorings.keep_preset())),
    *group(_SCORING, ("forget", "&Forget One…", "", lambda w: w.scorings.forget()),
        enabled=lambda w: bool(w.scorings.kept.matrices or w.scorings.kept.presets), joined=True),
    *group(_SCORING,
        ("context", "&Context Bonus On or Off", "", lambda w: w.scorings.toggle_context())),
    *group(_SCORING,
        ("distances", "Distances and Message &Length…", "", prompts.show_distances),
        enabled=_has_result, joined=True),

    *group(_MOTIFS,
        ("add_motif", "&Add a Motif…", "Ctrl+Shift+M", prompts.edit_motif),
        ("open_motifs", "&Open Patterns…", "", prompts.open_motifs),
        ("prosite", "&Download PROSITE…", "", prompts.offer_prosite),
        ("usual_motifs", "&Back to the Usual Motifs", "", lambda w: w.motif_finder.start_over()),
        unavailable_reason=_why_not_for_maps),
    *group(_MOTIFS,
        ("suggest", "Suggest a &Weight for Each", "", lambda w: w.motif_finder.suggest_weights()),
        ("same_weight", "O&ne Weight for All", "", lambda w: w.motif_finder.forget_own_weights()),
        enabled=_has_result),
    *group(_MOTIFS, ("survey", "&Survey the Open Sequences…", "", prompts.survey_motifs),
        enabled=lambda w: len(w.document.inputs.records) > 1, unavailable_reason=_why_not_for_maps),

    *group("&Bank", ("search", "&Search a Bank…", "Ctrl+B", prompts.search_database),
        ("all_pairs", "Compare &All Pairs…", "", prompts.compare_database),
        unavailable_reason=_why_not_for_maps),
    *group("&Bank",
        ("words", "&Find a Word, with Errors", "Ctrl+Shift+F", lambda w: w.show_tab(w.words)),
        ("automaton", "Show a Word's Auto&maton", "", lambda w: w.show_tab(w.automaton)),
        unavailable_reason=_why_not_for_maps),

    *group(_FAMILY,
        ("family_of_all", "Tree and Alignment of &All", "Ctrl+8",
            partial(_choose_members, selected=False))),
    *group(_FAMILY,
        ("family_of_selected", "Of the &Selected Sequences", "",
            partial(_choose_members, selected=True)),
        joined=True,
        unavailable_reason=lambda w: w.tr("Select two or more in the list of sequences.")
            * (len(w.sequences.list.selected) < 2)),
    *group(_FAMILY,
        ("open_chosen", "Open the Chosen Two as a &Pair", "", partial(_open_chosen, by_hand=False)),
        enabled=lambda w: len(w.kin.chosen) == 2),
    *group(_FAMILY,
        ("edit_chosen", "&Edit Their Rows by Hand", "", partial(_open_chosen, by_hand=True)),
        enabled=lambda w: len(w.kin.chosen) == 2 and w.kin.multiple is not None, joined=True),
    *group(_FAMILY,
        ("open_maps", "Open &Minisatellite Maps…", "", partial(prompts.open_files, as_maps=True))),
    *group(_FAMILY, ("cut", "&Turn Repeats into Maps…", "", prompts.cut_repeats),
        joined=True, unavailable_reason=lambda w: w.tr("Choose tandem-repeat DNA as A.")
            * (not (w.document.inputs.is_nucleotide(A) or w.document.inputs.has_map))),

    *group(_VIEW,
        ("table", "&Table", "Ctrl+1", lambda w: w.show_tab(w.table))),
    *group(_VIEW,
        ("dots", "&Dot Plot", "Ctrl+2", lambda w: w.show_tab(w.dots)),
        ("significance", "&Significance", "Ctrl+3", lambda w: w.show_tab(w.significance)),
        ("stability", "Sta&bility", "Ctrl+4", lambda w: w.show_tab(w.stability)),
        ("matrix", "Matri&x", "Ctrl+5", lambda w: w.show_tab(w.matrix)),
        ("weights", "&Motif Weights", "Ctrl+6", lambda w: w.show_tab(w.weights)),
        ("bank", "Ban&k", "Ctrl+7", lambda w: w.show_tab(w.database)),
        joined=True, unavailable_reason=_why_not_for_maps),
    *group(_VIEW,
        ("zoom_in", "Zoom &In", "Ctrl++ Ctrl+=", lambda w: w.workspace.camera.zoom_by(2)),
        ("zoom_out", "Zoom &Out", "Ctrl+-", lambda w: w.workspace.camera.zoom_by(0.5)),
        ("whole", "Show the &Whole", "Ctrl+0", lambda w: w.workspace.camera.fit()),
        enabled=lambda w: on_show.plot_figure(w) is not None),
    *group(_VIEW, ("cells", "Zoom to &Cells", "Ctrl+9", lambda w: w.plot.zoom_to_cells()),
        enabled=_has_result, joined=True),

    *group(_VIEW,
        ("light", "&Light Theme", "", lambda w: w.session.preferences.choose_theme("light")),
        ("dark", "D&ark Theme", "", lambda w: w.session.preferences.choose_theme("dark")),
        ("system", "S&ystem's Theme", "", lambda w: w.session.preferences.choose_theme("system"))),

    *group(_EXPORT,
        ("figure", "&Figure of the Alignment…", "Ctrl+Shift+E",
            lambda w: w.exporter.open_figure(on_show.rows_figure(w))),
        enabled=_has_rows),
    *group(_EXPORT,
        ("plot_figure", "Figure of the &Plot…", "Ctrl+Shift+P",
            lambda w: w.exporter.open_figure(on_show.plot_figure(w))),
        enabled=lambda w: on_show.plot_figure(w) is not None, joined=True),
    *group(_EXPORT,
        ("export", "&Alignment as Text…", "Ctrl+E", lambda w: w.exporter.save_alignment()),
        ("methods", "&Methods Paragraph…", "Ctrl+M", lambda w: w.exporter.show_methods()),
        enabled=_has_rows),
    *group(_EXPORT,
        ("newick", "Tree as &Newick…", "", lambda w: w.exporter.save_tree()),
        ("distance_matrix", "&Distances of the Family…", "", lambda w: w.exporter.save_distances()),
        unavailable_reason=_why_no_tree),
    *group(_EXPORT, ("save_maps", "Maps and Their Le&gend…", "", lambda w: w.exporter.save_maps()),
        enabled=lambda w: w.document.inputs.has_map, joined=True),
    *group(_EXPORT,
        ("list_hits", "Hits in the &Bank…", "",
            lambda w: w.exporter.save_hits(as_blast=False)),
        ("blast_hits", "Hits in BLAST's Col&umns…", "",
            lambda w: w.exporter.save_hits(as_blast=True)),
        enabled=_has_aligned_hits),
    *group(_EXPORT, ("word_hits", "Hits of the &Word…", "", lambda w: w.exporter.save_word_hits()),
        enabled=lambda w: w.words.found is not None, joined=True),
    *group(_EXPORT, ("dot", "Automaton as DOT…", "", lambda w: w.exporter.save_automaton()),
        enabled=lambda w: w.automaton.found is not None, joined=True),
    *group(_EXPORT,
        _listing("table", "Scores of the &Table"), _listing("columns", "&Columns and Margins"),
        _listing("motifs", "M&otif Occurrences"),
        ("list_shuffles", "S&huffled Scores as CSV…", "", lambda w: w.exporter.save_shuffles()),
        enabled=_has_result),
    *group(_EXPORT,
        _listing("stretches", "T&ied Stretches"), _listing("matches", "&Local Matches"),
        ("list_regions", "Stable &Regions as CSV…", "", lambda w: w.exporter.save_regions()),
        enabled=_has_result, joined=True,
        unavailable_reason=lambda w: w.document.unavailable_reason("These lists")),
    *group(_EXPORT, _listing("sequences", "List of &Sequences"), _listing("features", "F&eatures"),
        enabled=lambda w: bool(w.document.inputs.records), joined=True),

    *group("E&xamples",
        *((x.name or x.file, x.title, "", partial(_open_example, x)) for x in EXAMPLES)),
    *group("&Help",
        ("manual", "A &Tour, and the Manual", "", prompts.show_manual),
        ("keys", "&Keys and Mouse", "F1", _show_keys),
        ("about", "&About Pairlens", "", help_pages.show_about)),
)
# fmt: on
