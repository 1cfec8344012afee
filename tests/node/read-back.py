"""Prints, as JSON, what NumPy and OpenCV read from each file that a folder's frame.json lists."""

import json
import math
import os
import pathlib
import sys

os.environ["OPENCV_IO_ENABLE_OPENEXR"] = "1"

import cv2
import numpy


def read(path):
    if path.suffix == ".npy":
        return numpy.load(path)
    if path.suffix == ".flo":
        return cv2.readOpticalFlow(str(path))
    image = cv2.imread(str(path), cv2.IMREAD_UNCHANGED)
    # OpenCV keeps blue first.
    return image if image.ndim == 2 else image[..., [2, 1, 0, 3][: image.shape[2]]]


def numbers(array):
    """JSON has no Infinity or NaN, so those are given as JavaScript spells them."""
    return [value if math.isfinite(value) else json.dumps(value) for value in array.ravel().tolist()]


folder = pathlib.Path(sys.argv[1])
arrays = {name: read(folder / name) for name in json.loads((folder / "frame.json").read_bytes())["files"]}
print(json.dumps({name: {"dtype": a.dtype.name, "shape": a.shape, "values": numbers(a)} for name, a in arrays.items()}))
