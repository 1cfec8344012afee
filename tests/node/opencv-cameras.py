"""Prints, as JSON, seeded calibrated cameras, and where OpenCV projects points of the triangle (0,0,0) (1,0,0) (0,1,0)."""

import json

import cv2
import numpy

CORNERS = numpy.array([[0.0, 0, 0], [1, 0, 0], [0, 1, 0]])
INSIDE = numpy.array([[0.2, 0.2, 0], [0.5, 0.25, 0], [0.25, 0.5, 0], [0.35, 0.35, 0]])
random = numpy.random.default_rng(15)


def make_pose(rvec, tvec, matrix):
    rotation = cv2.Rodrigues(rvec)[0]
    corners, inside = (cv2.projectPoints(points, rvec, tvec, matrix, None)[0][:, 0] for points in (CORNERS, INSIDE))
    return {
        "extrinsics": numpy.column_stack([rotation, tvec]).tolist(),
        "corners": corners.tolist(),
        "inside": inside.tolist(),
        "depths": (INSIDE @ rotation.T + tvec)[:, 2].tolist(),
    }


def make_camera():
    fx, fy, cx, cy = random.uniform([110, 110, 70, 50], [150, 150, 90, 70])
    matrix = numpy.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]])
    # Half a turn about an axis near the triangle's plane looks at its front, with any roll.
    angle = random.uniform(0, 2 * numpy.pi)
    rvec = numpy.pi * numpy.array([numpy.cos(angle), numpy.sin(angle), 0]) + random.uniform(-0.4, 0.4, 3)
    tvec = numpy.array([0, 0, 2.0]) - cv2.Rodrigues(rvec)[0] @ INSIDE[3] + random.uniform(-0.15, 0.15, 3)
    return {
        "intrinsics": {"fx": fx, "fy": fy, "cx": cx, "cy": cy},
        "now": make_pose(rvec, tvec, matrix),
        "before": make_pose(rvec + random.uniform(-0.05, 0.05, 3), tvec + random.uniform(-0.05, 0.05, 3), matrix),
    }


print(json.dumps([make_camera() for _ in range(12)]))
