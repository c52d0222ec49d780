"""`make bench`: each job beside its peer, in one run, after checking that the results agree."""
