"""Text from bytes. A Windows code page leaves no mark, so only spelling can give it away."""

import codecs
import re
from json import detect_encoding

from taktlab.errors import InputError
from taktlab.words import listing

UNDECODED = re.compile("[\udc80-\udcff]")
"""What stands for a byte whose code page is in doubt."""

_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
_SIGNS = re.compile(  # those that do not stand where another code page would have a letter
    r"[\xa0€°±µ×÷–—\u2019“”«»§®™·…•]|(?<![^\W\d])[„\u2018£¥©¼½¾¿¡](?![^\x00-\x7f\xa0])(?![a-z])"
    r"|(?<![^\W\d])[„¿¡](?=[A-Za-z])|(?<=[m\d])[²³](?![a-z])|(?:(?<=\d)|(?<=\b[Nn]))[ºª]"
)
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")

# A word of each language, in lower case.
_GERMAN = "[a-zäöüßé]+"
_WESTERN = (
    f"{_GERMAN}|[a-zàâçéèêëîïôùûüÿœ]+|[a-záéíñóúü]+|[a-zàáâãçéêíóôõú]+|[a-zàèéìòù]+"
    "|[a-zåäöé]+|[a-zæøåé]+|[a-zàçèéíïòóú]+|[a-zäöõüšž]+"
)
_ICELANDIC = "(?!ð)[abd-pr-vxyáéíóúýþæöðø]+"
_LANGUAGES = {
    "cp1252": f"{_WESTERN}|{_ICELANDIC}",
    "cp1250": f"{_GERMAN}|[a-ząćęłńóśźż]+|(?![ýěů])[a-záčďéěíňóřšťúůýž]+|[a-záéíóöőúüű]+"
    "|(?!ý)[a-záäčďéíĺľňóôŕšťúýž]+|[a-zăâîşţ]+|(?!đ[^aeiou])[a-pr-vzčćđšž]+",
    "cp1254": f"{_WESTERN}|(?!ğ)[a-pr-vyzâçğ\u0131îöşûü\u0307]+",
    "cp1257": f"{_GERMAN}|[a-pr-vyząčęėįšųūž]+|[a-pr-vzāčēģīķļņšūž]+|[a-zäöõüšž]+",
    "cp1251": "(?![ъыь])[\u0430-\u045fґ]+",
    "cp1253": r"(?!.*(ς.|\u03c3$|ΰ|[άέήίόύώ].*[άέήίόύώ]))[ά-ώ]+",
    "cp1255": "[א-ת]+",
    "cp1256": r"[\u0621-\u06d2]+",
    "cp932": r"[\u3041-\u30ff\u4e00-\u9fff]{2,}",
    "gbk": r"[\u4e00-\u9fff]{2,}",
    "cp950": r"[\u4e00-\u9fff]{2,}",
    "cp949": r"[\uac00-\ud7a3]{2,}",
}
# Where Western languages put the letters that are other letters in Central Europe. So "Crème"
# and "Bjørn" are Western, but "Koleèko" and "Dveøe" may be the Czech "Kolečko" and "Dveře".
_WESTERN_USE = re.compile(
    "[áâäçéëíîóôöúüß]|[èê](?=[b-df-hj-np-tvxz]{1,3}[eé]|ts?$|s$)|(?<=[fht])è$|^à$|(?<=[a-z])à$"
    "|(?<=o)ù$|(?<=[aoru])û(?=[clrt])|(?<=[aeiou])ñ(?=[aeiouáéíóú])|ã(?=[eo])|õ(?=es)|œ(?=u|il)"
    "|(?<![aeiou])[øå](?![aiou]|e.)|(?<![aeiouy])æ(?=[b-df-hj-np-tv])|(?<=[ao])ï(?=[a-z])"
)


def decode(data: bytes, encoding: str | None, place: str) -> str:
    """The text of a file. Bytes whose code page is in doubt are left `UNDECODED`."""
    named = None if data.startswith(_MARKS) else encoding
    codec = named or detect_encoding(data)
    try:
        text = data.decode(codec)
    except LookupError:
        raise InputError(f"There is no encoding {encoding!r}.") from None
    except UnicodeError as error:
        if named or codec != "utf-8":
            read = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
            line = read.count(b"\n") + 1
            raise InputError(
                f"{place} is not {codec.removesuffix('-sig')} text in line {line}. "
                "Type that line again, or check encoding=."
            ) from None
        text = data.decode(_code_page(data), errors="surrogateescape")
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text and not data.startswith(_MARKS):
        raise InputError(
            f"{place} is not {codec} text. If it is a table at all, name its encoding, as in "
            "encoding='utf-16-le'."
        )
    return text


def doubt(text: str) -> str:
    """What to say of a cell with `UNDECODED` bytes."""
    data = text.encode("utf-8", errors="surrogateescape")
    pages: dict[str, str] = {}
    for page in _fitting(data) or ["cp1252", "cp1250", "cp850", "mac_roman"]:
        pages.setdefault(data.decode(page, errors="replace"), page)
    choices = listing(f"encoding={page!r} gives {name!r}" for name, page in pages.items())
    return f"the file is not UTF-8, and does not show its code page. Name it: {choices}."


def _code_page(data: bytes) -> str:
    """The only code page that spells words, or the Western one if it spells them as usual."""
    sample = b" ".join({word for word in re.split(rb"[\s,;]", data) if not word.isascii()})
    if all(map(_is_western, _words(sample.decode("cp1252", errors="replace")))):
        return "cp1252"
    pages = _fitting(sample)
    return pages[0] if len({sample.decode(page) for page in pages}) == 1 else "utf-8"


def _is_western(word: str) -> bool:
    is_latin = len(word) == 1 or any(map(str.isascii, word))
    return is_latin and _is_cased(word) and _WESTERN_USE.sub("", word.lower()).isascii()


def _fitting(data: bytes) -> list[str]:
    """The code pages in which every word could belong to a language."""
    return [
        page
        for page, language in _LANGUAGES.items()
        if all(
            re.fullmatch(language, word.lower()) and _is_cased(word)
            for word in _words(data.decode(page, errors="replace"))
        )
    ]


def _words(text: str) -> set[str]:
    return {word for word in _WORD.findall(_SIGNS.sub(" ", text)) if not word.isascii()}


def _is_cased(word: str) -> bool:
    """Whether no accented capital stands after a small letter."""
    pairs = zip(word.replace("ß", "S"), word[1:], strict=False)
    return not any(a.islower() and b.isupper() and not b.isascii() for a, b in pairs)
