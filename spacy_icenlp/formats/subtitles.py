"""SubRip and WebVTT subtitles. A sentence runs on from cue to cue, until the speaker changes."""

import re
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import chain
from typing import NamedTuple

from .inputfile import InputFile
from .interface import InputFormat
from .runs import BLOCK_END, Run, read_runs

_TIME = r"(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[,.:](\d{1,3}))?"
_TIMING = re.compile(rf"{_TIME}\s*[-–—]+ ?>\s*{_TIME}(?!\S)")
_DAMAGED_TIMING = re.compile(r"\d+:\d.*-->|.*-->\s*\d+:\d")
_START = re.compile(rf"\s*(WEBVTT(?!\S)|(\d+\s*\n\s*)?(?=\S*[,.]\d){_TIMING.pattern})")
_NOT_A_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(?!\S)")

_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s([^<>]*)>")
_TAG = re.compile(
    r"<rt\b[^<>]*>[^<>]*|</?(?:[biusvc]|font|lang|ruby|rt|em|strong|span)(?:[\s.][^<>]*)?>"
    r"|<\d[\d:.]+>|\{\\[^{}]*\}|\{/?[biu]\}",
    re.IGNORECASE,
)
_BREAK = re.compile(r"<br ?/?>|\\N", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,30};")
_DASH = re.compile(r"(?:[-–—](?![\d-])|>>)\s*")
_NAME = re.compile(r"([^\W\d_]{2,20}(?: \w{1,20}){0,2}):(?:\s+|\Z)")
_SOUND = re.compile(r"\[[^\[\]]*\]|\([^()]*\)")
_DOTS = ("...", "…")
# In seconds. After so long a pause, a capital letter starts a sentence.
_PAUSE = 5


class _Cue(NamedTuple):
    start: float
    end: float
    lines: list[Run]


def _cues(file: InputFile) -> Iterator[_Cue]:
    """A line belongs to the last cue, even after a blank line, unless it is a label or a note."""
    cue: _Cue | None = None
    is_vtt = file.start.lstrip().startswith("WEBVTT") or file.suffix == ".vtt"
    after_blank, in_note, may_be_label = True, False, False
    lines: list[Run] = []
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        if timing := _TIMING.match(line):
            if lines and (lines[-1].text.isdecimal() and not is_vtt or may_be_label):
                lines.pop()
            _check_no_text(cue, lines, file)
            if cue:
                yield cue
            lines, in_note, may_be_label = [], False, False
            cue = _Cue(_seconds(timing.groups()[:4]), _seconds(timing.groups()[4:]), lines)
        elif not line:
            in_note = may_be_label = False
        elif in_note or (is_vtt and after_blank and _NOT_A_CUE.match(line)):
            in_note = True
        elif _DAMAGED_TIMING.match(line[:80]):
            raise file.error(number, "expected times such as 00:01:02,500 --> 00:01:04,000")
        else:
            lines.append(Run(line, number))
            may_be_label = after_blank and (is_vtt or line.isdecimal())
        after_blank = not line
    _check_no_text(cue, lines, file)
    if cue:
        yield cue


def _check_no_text(cue: _Cue | None, lines: list[Run], file: InputFile) -> None:
    if cue is None and lines:
        cause = "expected a subtitle's times before any text; for plain text, use --from text"
        raise file.error(lines[0].line, cause)


def _seconds(time: tuple[str | None, ...]) -> float:
    hours, minutes, seconds, fraction = (part or "0" for part in time)
    return int(hours) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction}")


def _speech(cues: Iterable[_Cue], rolls: bool) -> Iterator[tuple[Run, bool]]:
    """Each line without its tags, and whether a new voice or a pause comes before it."""
    voice, end, shown = "", 0.0, ""
    for cue in cues:
        is_late, is_first = cue.start - end >= _PAUSE, True
        for line, number in cue.lines:
            for part in _BREAK.split(line):
                pieces = _VOICE.split(part)
                for name, piece in zip([None, *pieces[1::2]], pieces[::2], strict=True):
                    text = _ENTITY.sub(lambda match: unescape(match[0]), _TAG.sub("", piece))
                    if not (text := text.strip()):
                        continue
                    if not (rolls and is_first and text == shown and cue.start <= end):
                        is_new = name not in (None, voice) or (is_late and text[0].isupper())
                        yield Run(text, number), is_new
                    voice, shown, is_late, is_first = name or voice, text, False, False
        end = cue.end


def _runs(file: InputFile) -> Iterator[Run]:
    # Automatic captions show each line again above the next.
    rolls = bool(re.search(r"<\d[\d:.]+><c>", file.start))
    last = Run("", 1)
    for (text, number), is_new in chain(_speech(_cues(file), rolls), [(Run("", 0), True)]):
        before = last.text
        if dash := _DASH.match(text):
            text = text[dash.end() :]
            # A dash on both sides says that the sentence goes on.
            if before.endswith((" -", " –", ",-")):
                before = before[:-1]
            else:
                is_new = is_new or not text[:1].islower() or before.endswith(tuple(".?!"))
        elif before.endswith(_DOTS) and text.startswith(_DOTS) and text.lstrip(".… ")[:1].islower():
            before, text = before.rstrip(".…"), text.lstrip(".… ")
        if (name := _NAME.match(text)) and name[1].isupper():
            text, is_new = text[name.end() :], True
        is_new = is_new or any(_SOUND.fullmatch(one) for one in (before, text))
        yield Run(before + "\n", last.line)
        if is_new:
            yield BLOCK_END
        last = Run(text, number)


FORMATS = (
    InputFormat(
        "subtitles",
        lambda file: read_runs(_runs(file), file),
        (".srt", ".vtt"),
        lambda file: bool(_START.match(file.start)),
    ),
)
