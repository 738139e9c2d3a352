"""LT-LinUCB: Algorithm 1 of Li et al. (NeurIPS 2020), as it is printed.

The numbers in the margin are the paper's lines. A run is the loop of line 3:
in each round it calls `choose`, spreads the seeds, and calls `observe`.
To race this file, or your copy of it:  ltviz --learners algorithm1.py

Line 10 can bias the estimate. That finding is ltviz's own: see the Bias page.
"""

import numpy as np

import ltviz


class Algorithm1:
    def __init__(self, network, n_seeds, horizon, rng):                          # 1
        self.graph = ltviz.from_networkx(network)  # For the oracle: edges only.
        self.K, self.T, self.rng = n_seeds, horizon, rng
        self.n, self.D = len(network), network.graph["diameter"]
        self.t = 0

        # Each node v with in-neighbours N(v) has a regression of its own.
        self.N = {v: list(us) for v, us in network.pred.items() if us}
        self.M = {v: np.eye(len(self.N[v])) for v in self.N}                     # 2
        self.b = {v: np.zeros(len(self.N[v])) for v in self.N}                   # 2
        self.w_hat = {v: np.zeros(len(self.N[v])) for v in self.N}               # 2

    def radius(self):
        """Theorem 2's ρ: wide enough to hold the true weights, but for a chance δ."""
        n, t, delta = self.n, self.t, 1 / (self.n * np.sqrt(self.T))
        return np.sqrt(n * np.log(1 + t * n) + 2 * np.log(1 / delta)) + np.sqrt(n)

    def choose(self):
        """Be optimistic: play the seeds that could be best, given what we saw."""
        self.t += 1                                                              # 3
        rho = self.radius()                                                      # 4
        C = {v: ltviz.Ellipsoid(self.w_hat[v], self.M[v], rho) for v in self.N}  # 4
        pair = ltviz.pair_oracle(self.graph, C, self.K, rng=self.rng)            # 5
        return pair.seeds                                                        # 6

    def observe(self, activations):                                              # 7
        """`activations` gives the step at which each active node turned active."""
        never = self.D + 1
        for v in self.N:                                                         # 8
            arrivals = np.array([activations.get(u, never) for u in self.N[v]])
            tau1 = arrivals.min()             # When v is first pushed.
            tau2 = activations.get(v, never)  # When v turns active.
            if tau1 >= tau2:                  # A seed, or nobody pushed it,
                continue                      # so A and y stay 0.               # 9

            # All steps face one threshold, so the paper uses only one of them.
            tau = self.rng.integers(tau1, tau2)       # From τ1 to τ2 − 1.       # 10
            y = float(activations.get(v) == tau + 1)  # Did v turn just then?    # 11, 13
            A = (arrivals <= tau).astype(float)       # Who had pushed it?       # 12, 14

            self.M[v] += np.outer(A, A)                                          # 16
            self.b[v] += y * A                                                   # 16
            self.w_hat[v] = np.linalg.solve(self.M[v], self.b[v])                # 16
