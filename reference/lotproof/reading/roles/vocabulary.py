"""What the words of a header or a label mean, in English, German, French and Spanish.

A header is not looked up whole. Each of its words stands for a concept, and a role is a combination of concepts:
"Qty Received" is a QUANTITY that was RECEIVED, and so is "Liefermenge". To teach lotproof a word, add it here.
"""

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache


class Concept(Enum):
    LOT = auto()
    RECEIVED = auto()
    QUANTITY = auto()
    SAMPLE = auto()
    INSPECTED = auto()
    EXTENT = auto()  # the area or length on which defects are counted
    PIECE = auto()
    TEST = auto()
    DEFECTIVE = auto()
    DEFECT = auto()
    GOOD = auto()
    RESULT = auto()
    MEASURED = auto()
    AUXILIARY = auto()  # recorded beside a measurement, and seldom judged
    RATE = auto()
    TOTAL = auto()
    CUMULATIVE = auto()
    STATISTIC = auto()
    LIMIT = auto()
    LOWER = auto()
    UPPER = auto()
    IDENTIFIER = auto()
    DATE = auto()
    DURATION = auto()
    PERSON = auto()  # and a shift: neither has a history of its own
    SOURCE = auto()  # a supplier or a product, which has
    CHARACTERISTIC = auto()
    PROCESS = auto()
    REMARK = auto()
    UNIT = auto()
    AQL = auto()
    LTPD = auto()
    PRODUCER = auto()
    CONSUMER = auto()
    RISK = auto()
    CONFIDENCE = auto()
    RELIABILITY = auto()


NONCONFORMING = (Concept.DEFECTIVE, Concept.DEFECT)  # a word for bad units, or for their defects

# Lower case, without accents. "reject*" is any word that starts so, "*fehler*" any that contains it, as German
# compounds do; and an underscore joins the words of a phrase.
_WORDS = {
    Concept.LOT: "lot lots lotno batch* los losnr losnummer losgr* losumf* losmenge pruflos* *charge* lote lotes "
    "lotto partie partida partij* sublot* shipment* consignment* delivery receipt receiving grn heat coil lieferung "
    "lieferschein* wareneingang* livraison reception envio entrega albaran recepcion remesa",
    Concept.RECEIVED: "received recd rcvd recvd rcv rec delivered shipped offered presented submitted produced made "
    "built ordered order packed population universe *liefer* produziert* recu* livre* recibid* recebid* entregad* "
    "producid*",
    Concept.QUANTITY: "in_lot in_batch in_the_lot per_lot per_batch im_los qty quantity quant size count pcs pieces "
    "units parts items amount number no nr num volume *menge* *grosse* *groesse* *umfang* *anzahl* stuck* stueck* "
    "teile taille quantite qte nombre nb nbre effectif unites cantidad cant tamano tamanho *grootte* quantidade qtd "
    "qtde quantita dimensione aantal unidades uds piezas numero",
    Concept.SAMPLE: "sample* smpl samp ss *stichprob* probe proben probenumfang echantillon* ech muestra* amostra* "
    "steekproef* campion*",
    Concept.INSPECTED: "inspected insp checked tested audited examined reviewed sampled verified screened pulled "
    "opened counted evaluated drawn taken analysed analyzed monitored observed *gepruft* *geprueft* prufmenge "
    "prufumfang prueflinge pruflinge kontrolliert* controle controles controlee* preleve* inspecte* verifie* teste* "
    "examine* inspeccionad* inspecionad* gecontroleerd controllat* revisad* muestread* verificad* probad* ensayad* "
    "controlad* auditad*",
    Concept.EXTENT: "area m2 sqm sq length metres meters yards yds flache laenge lange surface superficie longueur "
    "metros",
    Concept.PIECE: "piece pc part unit item specimen sample bottle can jar tablet capsule bag pack pouch box carton "
    "vial cavity cav head nozzle teil stuck probe flasche echantillon pieza muestra envase",
    Concept.TEST: "test tests rep replicate trial run repeat injection versuch essai ensayo replica",
    Concept.DEFECTIVE: "defective* reject* rej rejd fail* nonconforming nc ncs ng nok nio bad faulty unacceptable "
    "positive* wrong incorrect *ausschuss* fehlerhaft* defekt* schlecht* ausfall* beanstand* defectu* defeituos* "
    "afgekeurd* afkeur difettos* rebut* refus* rejet* mauvais* defaillan* panne* rechaz* fallo* falla* fallid* "
    "malas malos averia* breakdowns oos",
    Concept.DEFECT: "defect defects def nonconformit* nonconformanc* noconformidad* error* fault faults flaw* "
    "blemish* exception* discrepanc* deficienc* finding* found major* minor* critical* *fehler* mangel* defaut* "
    "erreur* anomali* defecto* defeito* difett* hallazgo*",
    Concept.GOOD: "pass passed passes passing ok good accept* acc conforming conform conforms conforme* compliant "
    "correct approved released yield germinat* surviv* io gut* bestanden bon bons bonnes aceptad* aprobad* buen* "
    "apto cumple",
    Concept.RESULT: "result* status outcome verdict decision disposition judgement judgment overall final *ergebnis* "
    "befund *entscheid* bewertung etat statut estado dictamen",
    Concept.MEASURED: "measured measurement* meas actual reading* value* observed net *messwert* ist istwert istmass "
    "wert messung* mesure* valeur* medida* medicion* medido valor* lectura* netto neto",
    Concept.AUXILIARY: "temp* humid* rh ambient age days gross tare brut brutto bruto tara speed *feuchte* humedad "
    "alter edad station chainage offset position depth price cost",
    Concept.RATE: "percent* pct ppm dpmo dppm dpu dhu rate ratio fraction proportion share per_unit per_100 "
    "per_1000 per_million per_m2 per_cent fpy p u *quote* *anteil* prozent* taux pourcent* tasa porcent* proporcion",
    Concept.TOTAL: "total* tot sum gesamt* summe",
    Concept.CUMULATIVE: "cum cumul* to_date running ytd kum* acum*",
    Concept.STATISTIC: "mean average avg ave xbar x_bar range sd std stdev sigma deviation dev diff* delta variance "
    "cv rsd cp cpk ppk median min max mittel* spannweite *abweichung* moyenne ecart etendue media promedio rango "
    "desviacion",
    Concept.LIMIT: "ac re limit* lim spec* tol toleran* allow* permit* nominal nom target required min max minimum "
    "maximum lsl usl lcl ucl cl aql accept_on accept_at reject_on reject_at acceptance rejection_number soll* nenn* "
    "*grenz* utg otg ugw ogw *annahmezahl* *ruckweisezahl* zulassig* cible consigne objetivo especificacion lie lse",
    Concept.LOWER: "lower low lo min minimum lsl ll untere* utg ugw usg inf inferieur* inferior mini minimo lie li",
    Concept.UPPER: "upper high hi max maximum usl ul obere* otg ogw osg sup superieur* superior maxi maximo lse ls",
    Concept.IDENTIFIER: "id serial sn s_n code ref reference index idx row seq sequence rev revision po sku barcode "
    "lfd *nummer* *nr codigo serie folio",
    Concept.DATE: "date* day week wk month year time timestamp hour period quarter *datum* tag woche kw monat jahr "
    "*uhrzeit* zeit jour semaine mois annee heure fecha dia semana mes ano hora",
    Concept.DURATION: "hours hrs h time runtime uptime cycles miles km *stunden* laufzeit* betriebszeit* heures duree "
    "temps horas tiempo ciclos",
    Concept.PERSON: "inspector* operator* by tech* clerk auditor* analyst checker reviewer tester initials signed "
    "sign signature shift crew team who user *prufer *pruefer pruferin bediener schicht controleur operateur equipe "
    "poste visa operador operario turno",
    Concept.SOURCE: "supplier* vendor* manufacturer* maker source plant factory mill product* article sku material "
    "part item style lieferant* hersteller artikel* produkt* teil fournisseur* produit proveedor* fabricante "
    "articulo fornitore fornecedor leverancier dostawca",
    Concept.CHARACTERISTIC: "characteristic* feature dimension parameter property attribute analyte age alter edad "
    "*merkmal* caracteristi* parametr* cote",
    Concept.PROCESS: "line machine press linie maschine ligne linea maquina",
    Concept.REMARK: "remark* note notes comment* observation* observacion* *bemerkung* kommentar anmerkung* remarque* "
    "nota notas comentario*",
    Concept.UNIT: "unit units uom einheit unite unidad",
    Concept.AQL: "aql apl prq nqa nca acceptable annehmbar* aceptable",
    Concept.LTPD: "ltpd rql rpl crq lq lql nql nqt ncl rejectable unacceptable limiting ruckzuweisend* rechazable",
    Concept.PRODUCER: "alpha alfa \N{GREEK SMALL LETTER ALPHA} producer* supplier* lieferant* hersteller* fournisseur "
    "producteur productor proveedor",
    Concept.CONSUMER: "beta \N{GREEK SMALL LETTER BETA} consumer* customer* buyer* abnehmer* kunden* client* "
    "consommateur consumidor",
    Concept.RISK: "risk *risiko* risque riesgo",
    Concept.CONFIDENCE: "confidence conf konfidenz* vertrauen* aussagewahrsch* confiance confianza",
    Concept.RELIABILITY: "reliability rel zuverlassig* fiabilite fiabilidad confiabilidad",
}

_NOT = "(non|not|nicht|nao|niet|pas|un)"
# A phrase whose meaning is not that of its words, and the word that takes its place.
_PHRASES = [
    (
        rf"\b{_NOT} ?(conform(ing|ant|es?)?|compliant|ok|i o|pass\w*|good|accept\w*|bestanden)\b",
        "nonconforming",
    ),
    (
        r"\b(no (conformes?|apto|cumple)|n i o|no go|out of (spec|tol)\w*|with (error|defect|fault)s?)\b",
        "nonconforming",
    ),
    (r"\b(non|no) ?conformi(t|dad)\w*|\bnon conformanc\w*", "nonconformities"),
    (r"\b(i o|in spec|within \w+|\w+ free|fehlerfrei\w*|non ?defective\w*|without \w+)\b", "good"),
]
_NUMBERINGS = {"no", "nr", "num", "number", "numero", "n"}
# Words that only begin like one of the list.
_EXCEPTIONS = {"specimen": {Concept.PIECE, Concept.SAMPLE}, "specimens": {Concept.SAMPLE}, "specific": set[Concept]()}


@lru_cache(1024)
def words_of(text: str) -> tuple[str, ...]:
    """The words of a header, in lower case and without accents. Those of camelCase come apart, and so do digits.

    >>> words_of("Qté contrôlée"), words_of("lotSize2 (%)")
    (('qte', 'controlee'), ('lot', 'size', '2', 'percent'))
    """
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])", " ", text)
    text = re.sub(r"#|\b[nN][°º]", " no ", text).replace("%", " percent ").replace("‰", " percent ")
    text = re.sub("[\u0300-\u036f]|(?<=[a-z])['\u2019](?=[ds]\\b)", "", unicodedata.normalize("NFKD", text.casefold()))
    return tuple(re.findall(r"\bm2\b|[^\W\d_]+|\d+", text.replace("_", " ")))


def has_word(words: Sequence[str], patterns: str) -> bool:
    """Whether one of the words, or a run of them, fits one of the patterns. These are written as in `_WORDS`."""
    whole_words, starts, ends, parts = _split_patterns(patterns)
    if not whole_words.isdisjoint(words) or any(word.startswith(starts) or word.endswith(ends) for word in words):
        return True
    text = f" {' '.join(words)} "
    return any(part in text for part in parts)


@lru_cache(128)
def _split_patterns(patterns: str) -> tuple[frozenset[str], tuple[str, ...], tuple[str, ...], tuple[str, ...]]:
    whole_words, starts, ends, parts = set(), [], [], []
    for pattern in patterns.split():
        if "_" in pattern:
            parts.append(f" {pattern.replace('_', ' ')} ")
        elif pattern.startswith("*") and pattern.endswith("*"):
            parts.append(pattern.strip("*"))
        elif pattern.startswith("*"):
            ends.append(pattern.strip("*"))
        elif pattern.endswith("*"):
            starts.append(pattern.strip("*"))
        else:
            whole_words.add(pattern)
    return frozenset(whole_words), tuple(starts), tuple(ends), tuple(parts)


@lru_cache(1024)
def concepts_of(header: str) -> frozenset[Concept]:
    """What the words of a header stand for.

    >>> sorted(concept.name for concept in concepts_of("No. of units not OK"))
    ['DEFECTIVE', 'QUANTITY', 'UNIT']
    """
    text = " ".join(words_of(header))
    for phrase, word in _PHRASES:
        text = re.sub(phrase, word, text)
    words = [word for word in text.split() if word not in _EXCEPTIONS]
    concepts = {concept for concept, patterns in _WORDS.items() if has_word(words, patterns)}
    for word in text.split():
        concepts |= _EXCEPTIONS.get(word, set())
    if _names_an_identifier(text.split(), concepts):
        concepts = concepts - {Concept.QUANTITY} | {Concept.IDENTIFIER}
    return frozenset(concepts)


def _names_an_identifier(words: Sequence[str], concepts: set[Concept]) -> bool:
    """ "Lot No." and "N° de lot" name their rows, while "No. inspected" and "No. in lot" count units."""
    if not words:
        return False
    if words[-1] in _NUMBERINGS - {"n"}:
        return True
    is_one_thing = len(words) > 1 and not words[-1].endswith("s") and words[1] not in ("in", "of", "per")
    counts_units = concepts & {Concept.INSPECTED, *NONCONFORMING, Concept.GOOD, Concept.RECEIVED}
    return words[0] in _NUMBERINGS and is_one_thing and not counts_units and not words[-1].isdigit()
