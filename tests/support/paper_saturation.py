"""MVEMSA system saturation, Appendix A and V, stated a second time."""

from math import floor, inf

HOSPITALS = ("doctors-modesto", "memorial-modesto", "kaiser-modesto", "emanuel", "oak-valley")
#: As the appendix prints it: for each level, a figure for each hospital.
APPENDIX = {
    "patients_60min": ((10, 10, 4, 4, 3), (20, 20, 6, 6, 5), (30, 30, 10, 7, 7)),
    "trauma_60min": ((3, 2, 1, 1, 1), (5, 4, 2, 1, 1), (6, 6, 3, inf, inf)),
    "wait_hours": ((4, 4, 2, 2, 2), (6, 6, 4, 4, 4), (8, 8, 6, 6, 8)),
    "patients_4h": ((30, 30, 20, 20, 10), (45, 45, 30, 25, 7), (50, 50, 40, 30, 15)),
    "admissions_over_capacity": ((10, 10, 8, 4, 1), (20, 20, 10, 7, 2), (20, 20, 15, 10, 5)),
    "supply_hours": ((48, 72, 48, 48, 48), (48, 48, 48, 48, 48), (-inf,) * 5),
    "staff_shortage_percent": ((15, 15, 10, 10, 5), (25, 25, 15, 15, 10), (40, inf, 16, 16, 20)),
}


def triggers(report, level):
    column = HOSPITALS.index(report["hospital"])
    figure = {measure: rows[level - 1][column] for measure, rows in APPENDIX.items()}
    reached = {measure: report.get(measure, -1) >= figure[measure] for measure in figure}
    labor_pool = level == 3 and report["hospital"] == "memorial-modesto" and report.get("labor_pool", False)
    return sum(
        (
            reached["patients_60min"] or reached["trauma_60min"],
            report.get("wait_hours", 0) > figure["wait_hours"] if level == 1 else reached["wait_hours"],
            reached["patients_4h"],
            reached["admissions_over_capacity"],
            report.get("supply_hours", inf) <= figure["supply_hours"],
            reached["staff_shortage_percent"] or labor_pool,
            level == 1 and report.get("horizontal_evacuation", False),
        )
    )


class PaperHospital:
    def __init__(self):
        self.met, self.since = {}, {1: inf, 2: inf}

    def level(self, now, without=None):
        clocks = {1: now - self.since[1] > 360, 2: now - self.since[2] >= 1440, without: False}
        return max((level for level in self.met if self.met[level] + clocks.get(level - 1, 0) >= 2), default=0)

    def tick(self, now):
        for clock in (1, 2):
            self.since[clock] = min(self.since[clock], floor(now)) if self.level(now, clock) >= clock else inf

    def report(self, measures, now):
        self.met = {level: triggers(measures, level) for level in (1, 2, 3)}
        if max(self.met.values()) < 2:  # neither clock may hold the other up
            self.since = {1: inf, 2: inf}
        elif self.met[2] + (now - self.since[1] > 360) < 2 and self.met[3] < 2:
            self.since[2] = inf
        self.tick(now)


def whom_to_tell(levels, hospitals, rotating_minutes):
    one, two, three = (sum(found >= level for found in levels.values()) for level in (1, 2, 3))
    notify = {
        "DCF": one == hospitals or two == 2 or three == 1,
        "TAG": two >= 3 or three in (1, 2, 3),
        "StanMAC": three >= 2,
    }
    causes = {"rotation_8h": rotating_minutes > 480, "three_at_level_2": two >= 3, "any_at_level_3": three >= 1}
    return {
        "levels": levels,
        "saturated": one == hospitals or two >= 2,
        "notify": [group for group in notify if notify[group]],
        "health_officer": [cause for cause in causes if causes[cause]],
    }
