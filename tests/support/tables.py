"""The destination rules, stated a second time with no code of the product's."""

FALLBACK = (
    *({"lacks_trauma"}, {"trauma_diversion"}, {"ct_down"}, {"lacks_stemi", "cath_down"}, {"lacks_stroke"}),
    *({"lacks_obstetrics"}, {"lacks_pediatric_trauma"}, {"lacks_burn"}),
)


class Needs:
    def __init__(self, p, ordered_closest):
        gcs = p.gcs or 99
        self.p = p
        self.step = "physiologic" if p.head_injury and gcs <= 13 else p.trauma
        if p.penetrating_head_injury and self.step != "physiologic":
            self.step = "anatomic"
        self.exception = p.cardiac_arrest or p.no_airway or p.refractory_shock or p.imminent_delivery
        self.immediate = p.triage == "immediate" or self.exception
        self.trauma = self.step is not None
        self.child = self.trauma and p.age is not None and p.age <= 14
        self.stroke = bool(p.cpss)
        head = p.head_injury and (gcs < 14 or p.anticoagulants)
        altered = p.altered_unexplained and gcs < 12
        self.ct = self.stroke or p.worst_headache or altered or head or p.penetrating_head_injury
        self.closest = p.cardiac_arrest or p.no_airway or ordered_closest

    def exempt(self, county, h):
        if county != "sacramento":
            return self.immediate or (self.trauma and "trauma" in h.capabilities)
        return (
            self.exception
            or ("trauma" in h.capabilities and self.step in ("physiologic", "anatomic"))
            or (self.p.burn and "burn" in h.stays_open_for)
            or (self.child and "pediatric_trauma" in h.stays_open_for)
            or (self.p.obstetric and "ob_direct" in h.capabilities)
        )

    def table(self, county, h, flags):
        """Each reason that applies, and whether it is only a warning."""
        p, closest = self.p, self.closest
        rows = {
            "internal_disaster": (True, False),
            "diversion": (True, self.exempt(county, h)),
            "trauma_diversion": (self.trauma, closest),
            "ct_down": (self.ct, self.immediate or closest),
            "cath_down": (p.stemi, self.immediate or closest),
            "lacks_stroke": (self.stroke, self.trauma or closest),
            "lacks_stemi": (p.stemi, self.trauma or closest),
            "lacks_trauma": (self.trauma, closest),
            "lacks_pediatric_trauma": (self.child, p.refractory_shock or closest),
            "lacks_burn": (p.burn, self.trauma or closest),
            "lacks_obstetrics": (p.obstetric or p.imminent_delivery, p.imminent_delivery or self.trauma or closest),
        }
        causes = flags | {code for code in rows if code.startswith("lacks_") and code[6:] not in h.capabilities}
        return {code: warns for code, (applies, warns) in rows.items() if applies and code in causes}


def by_the_tables(county, hospitals, flags, needs, minutes):
    """A drill's result for `pick`, with sets for lists of reasons; and the hospitals in reach that accept."""
    refused, warned = {}, {}
    for h in hospitals:
        table = needs.table(county, h, flags[h.id])
        refused[h.id] = {code for code in table if not table[code]}
        warned[h.id] = set(table) - refused[h.id]

    usable = [id for id in sorted(refused, key=lambda id: (minutes[id], id)) if "internal_disaster" not in refused[id]]
    specialty = needs.trauma or needs.p.stemi or needs.ct
    reach = [id for id in usable if minutes[id] <= minutes[usable[0]] + 30 or (specialty and minutes[id] <= 50)]
    takers = [id for id in reach if not refused[id]]
    if takers:
        near = takers[:1] if needs.closest else [id for id in takers if minutes[id] <= minutes[takers[0]] + 10]
        best = min(near, key=lambda id: sum(code.startswith("lacks_") for code in warned[id]))
    else:
        for codes in FALLBACK:
            reach = [id for id in reach if not refused[id] & codes] or reach
        centers = {h.id for h in hospitals if "trauma" in h.capabilities}
        reach = [id for id in reach if needs.p.burn and id in centers] or reach
        best = next(iter([id for id in reach if "diversion" not in refused[id]] or reach), None)
    accepts = [id for id in usable if not refused[id]]
    return {
        "recommended": best,
        "fallback": not takers,
        "accepts": accepts,
        "refused": {id: codes for id, codes in refused.items() if codes},
        "warnings": {id: warned[id] for id in accepts if warned[id]},
    }, takers
