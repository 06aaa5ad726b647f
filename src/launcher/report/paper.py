"""What the scorecard must account for: the paper's claims and figures."""

# Where the paper makes each claim. The statement and the verdict come from the notebook that tests it.
CLAIMS = {
    "S1": "§2",
    "S2": "§2",
    "S3": "§3.1",
    "S4": "§3.2",
    "S5": "Fig. 2",
    "S6": "§3.3",
    "S7": "Fig. 3a",
    "S8": "Fig. 3b",
    "M1": "Fig. 5",
    "M2": "§5.3",
    "M3": "Fig. 6",
    "M4": "Fig. 6",
    "M5": "Fig. 8",
    "O1": "§6.2",
    "O2": "Fig. 9",
    "O3": "Fig. 9",
    "O4": "Fig. 10a",
    "O5": "Fig. 10a",
    "O6": "Fig. 10a",
    "O7": "Fig. 10b",
    "O8": "Fig. 11a",
    "O9": "Fig. 11b",
    "O10": "Fig. 12a",
    "O11": "Fig. 12b",
    "O12": "Fig. 13",
    "O13": "§7.2, §8",
}

# By the first letter of a claim's id.
PARTS = {
    "S": "Static allocation (§2 and §3)",
    "M": "The optimal dynamic policy (§4 and §5)",
    "O": "Online rules (§6 and §7)",
}

FIGURES = {
    1: "Two trees that share a node",
    2: "The virtual root and KMB on an example",
    3: "Cost against the number of servers",
    4: "The network of two receivers",
    5: "Its optimal policies as α varies",
    6: "The threshold against the join rate",
    7: "The network of four receivers",
    8: "Its optimal policy",
    9: "Each rule's tree cost relative to KMB",
    10: "Tree cost against the number of servers",
    11: "Join and leave cost",
    12: "Mean and longest path",
    13: "The rules against the optimum as α varies",
}

VERDICTS = {
    "reproduced": "It holds on every set-up.",
    "differs": "It fails on every set-up.",
    "by construction": "It holds only where the input was fitted to it, which is no evidence.",
    "underspecified": "The verdict turns on something that the paper does not state, or is not resolved.",
}
