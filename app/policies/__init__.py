"""County policies: their schema, the loader, and the policies and hospitals that ship with RightDoor."""

from app.policies.hospitals import BundledHospital, bundled_hospitals
from app.policies.loader import bundled_names, bundled_policy, bundled_text, policy_from_text
from app.policies.problems import InvalidFile, Problem
from app.policies.schema import Policy

__all__ = [
    "BundledHospital",
    "InvalidFile",
    "Policy",
    "Problem",
    "bundled_hospitals",
    "bundled_names",
    "bundled_policy",
    "bundled_text",
    "policy_from_text",
]
