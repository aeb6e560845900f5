"""What the elements of TEI, Menota and other XML mean for the text, by their local names."""

TEI_NAMESPACE = "http://www.tei-c.org/ns/1.0"
MENOTA_NAMESPACE = "http://www.menota.org/ns/1.0"
XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude"


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


TEI_DOCUMENTS = _names("TEI TEI.2")
TEI_ROOTS = TEI_DOCUMENTS | _names("teiCorpus teiCorpus.2")

# Menota's levels, in the order in which one stands in for another.
LEVELS = ("norm", "dipl", "facs", "pal")
TOKENS = _names("w pc punct")
MILESTONES = _names("lb pb cb gb milestone")
SPACES = _names("gap space pause caesura vocal kinesic incident")

# For each reading, the alternatives that it passes over if there are others.
PASSED_OVER = {
    "edited": _names("sic orig abbr am original"),
    "original": _names("corr reg expan ex corrected"),
}
# Of their children one is read, and the white space between those is layout.
ALTERNATIVES = _names("choice app rdgGrp revision")

NEVER_READ = _names("teiHeader del errors")
# In other XML a `note` may well be the text itself.
TEI_NOT_READ = SPACES | _names(
    """
    note noteGrp fw facsimile sourceDoc standOff fsdDecl figDesc desc formula binaryObject index
    interp interpGrp span spanGrp linkGrp joinGrp fs fLib fvLib timeline certainty precision
    respons witDetail wit metamark listPerson listPlace listOrg listWit egXML
    """
)
# Menota's editors introduce and comment there, in their own languages.
MENOTA_NOT_READ = _names("front back")
OTHER_NOT_READ = _names(
    """
    metadata meta meta-data metainfo header info docinfo bookinfo articleinfo article-meta
    journal-meta script style
    """
)
OTHER_NOTES = _names("note footnote fn")

TEI_BLOCKS = TEI_ROOTS | _names(
    """
    text front body back group floatingText div div0 div1 div2 div3 div4 div5 div6 div7 p ab head
    l lg list item label headLabel headItem table row cell u sp speaker stage figure argument
    byline closer opener dateline epigraph postscript salute signed trailer titlePage titlePart
    docTitle docAuthor docDate docEdition docImprint imprimatur castList castItem castGroup
    listBibl entry entryFree sense def post annotationBlock
    """
)
# These are blocks where they stand beside paragraphs, and else inline.
TEI_CHUNKS = _names("quote cit q said bibl biblStruct address addrLine")
TEI_DIVISIONS = _names("front body back div div0 div1 div2 div3 div4 div5 div6 div7 epigraph")
# What they hold are fields, which never make one word together.
TEI_RECORDS = _names("cit address")
OTHER_PARAGRAPHS = _names("p para")
OTHER_BLOCKS = _names(
    """
    p para paragraph div section chapter head heading h1 h2 h3 h4 h5 h6 l line verse stanza li
    item listitem td th cell
    """
)
OTHER_SENTENCES = _names("s sentence")
OTHER_INLINE = _names(
    """
    a abbr add b big bold c choice corr em emph emphasis ex expan font hi i italic mark orig reg
    sic small span strong sub subscript sup superscript supplied u unclear underline
    """
)
# These stand in running text, but also as the fields of a record.
OTHER_PHRASES = _names(
    "cite code date foreign link name num persname placename q ref term tok token word xref"
)

# By the root as it is usually written. Read as other XML, their text would be broken up, doubled or
# missing.
UNREADABLE = {
    "PcGts": "PAGE XML, which is not read; export it as TEI or as plain text",
    "alto": "ALTO, which is not read; export it as TEI or as plain text",
    **dict.fromkeys(
        ("w:document", "w:wordDocument", "pkg:package"),
        "Word's own XML, which is not read; save it as .docx",
    ),
}
