"""Nouns grouped by their relatedness. Needs the extra `relations`."""

import warnings
from collections import defaultdict
from math import sqrt

import numpy
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning
from sklearn.preprocessing import normalize
from threadpoolctl import threadpool_limits

from .records import Cluster
from .space import Space
from .words import NAME, NOUN

_FEWEST_ON_AVERAGE = 8


def find_clusters(space: Space, count: int | None = None) -> list[Cluster]:
    """The tightest first, each with its most typical members first."""
    rows = space.rows_of(NOUN, NAME)
    if not rows:
        return []
    count = count or max(1, min(round(2 * sqrt(len(rows))), len(rows) // _FEWEST_ON_AVERAGE))
    # Several threads would add up the centres in an order that varies from run to run.
    with threadpool_limits(1), warnings.catch_warnings():
        # It warns if words with the same vector leave it fewer clusters than were asked for.
        warnings.simplefilter("ignore", ConvergenceWarning)
        means = KMeans(min(count, len(rows)), n_init=1, random_state=0)
        labels = means.fit_predict(space.vectors[rows])
    centres = normalize(means.cluster_centers_)[labels]
    cosines = numpy.einsum("ij,ij->i", space.vectors[rows], centres).tolist()
    groups: dict[int, Cluster] = defaultdict(list)
    for row, label, cosine in zip(rows, labels, cosines, strict=True):
        groups[label].append((space.lemmas[row], round(cosine, 3)))
    clusters = [sorted(group, key=lambda member: -member[1]) for group in groups.values()]
    return sorted(clusters, key=lambda members: -sum(value for _, value in members) / len(members))
