# Shortcuts around CMake and the program. `make help` lists them; docs/building.md and CONTRIBUTING.md
# have the details.

SUITE ?= study
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
FUZZ_SECONDS ?= 600

export IPMBENCH_DATA

PROGRAM := build/ipmbench
NEED := scripts/install-packages.sh
CTEST := ctest --parallel $(JOBS) --output-on-failure --no-tests=error --test-dir

# $(call configure,FOLDER,FLAGS). Options stay set, so a folder never loses the tests that it has built.
configure = cmake -S . -B $(1) --log-level=WARNING \
  $(if $(wildcard $(1)/CMakeCache.txt),,-G Ninja -DIPMBENCH_TESTS=OFF) $(2) $(CMAKE_FLAGS) >/dev/null
compile = cmake --build $(1) --parallel $(JOBS) $(if $(2),--target $(2))

.SILENT:
.NOTPARALLEL:
.PHONY: program bench test audit test-python tables baseline replicate findings microbench bench-peers sanitize \
  fuzz test-slurm test-platforms package lint clean help

program: ## Build build/ipmbench (the default)
	$(NEED) build run crossover
	$(call configure,build)
	$(call compile,build,ipmbench_program)

bench: program ## Run the study, write the report, print the main tables and compare with the baseline
	scripts/bench.sh $(PROGRAM) $(SUITE)

test: ## Build and run the tests
	$(NEED) build run crossover test peers packers
	$(call configure,build,-DIPMBENCH_TESTS=ON)
	$(call compile,build)
	$(CTEST) build

audit: program ## Hold thousands of answers against an exact solver's, beside Clp; ARGS go to the script
	$(NEED) audit
	tools/audit/audit.py --program $(PROGRAM) --jobs $(JOBS) --least-right 98 --auto-right 99.7 --auto-first 97 $(ARGS)

test-python: program ## Install the Python package into build/venv and test it there
	$(NEED) python-package python-test audit
	scripts/test-python.sh build

tables: program ## Print the tables of the stored baseline of SUITE, without solving
	$(PROGRAM) table results/baselines/$(SUITE).json

baseline: program ## Renew the stored baseline of SUITE
	scripts/run-suite.sh $(PROGRAM) $(SUITE)
	cp out/$(SUITE).json results/baselines/$(SUITE).json

replicate: program ## Test the papers' claims, print the verdicts and write their report
	scripts/run-suite.sh $(PROGRAM) replication
	scripts/replicate.sh $(PROGRAM)

findings: program ## Renew docs/replication.md and the manual's figures from the stored baselines
	$(PROGRAM) findings results/baselines/replication.json --brief >build/replication.md
	mv build/replication.md docs/replication.md
	$(PROGRAM) sensitivity pcx-sn pcx-r --from results/baselines/replication.json --suite study --figure build/sensitivity \
	  $(foreach key,start stop tolerance presolve scaling backend,--vary $(key)) >/dev/null
	cp build/sensitivity/sensitivity.svg docs/figures/
	$(PROGRAM) report results/baselines/netlib.json --out build/report
	cp build/report/figures/profile-factorizations.svg docs/figures/
	$(PROGRAM) draw examples/lecture.lp --out docs/figures/paths.svg

microbench: ## Time the kernels with Google Benchmark; ARGS go to it
	$(NEED) build run microbench
	$(call configure,build,-DIPMBENCH_MICROBENCH=ON)
	$(call compile,build,ipmbench_microbench)
	build/ipmbench_microbench $(ARGS)

bench-peers: program ## Time `auto` beside the fastest installed peer; ARGS go to the script
	$(NEED) peers python
	$(if $(IPMBENCH_DATA),,$(PROGRAM) fetch netlib kennington meszaros large miplib energy)
	tools/timing/bench_peers.py --program $(PROGRAM) \
	  --data-dir "$(or $(IPMBENCH_DATA),$(or $(XDG_CACHE_HOME),$(HOME)/.cache)/ipmbench)" $(ARGS)

# Clang compiles sanitized code in half the time that GCC takes.
sanitize: ## Run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	$(NEED) build run crossover test peers packers clang fuzz
	$(call configure,build-sanitize,-DIPMBENCH_TESTS=ON -DIPMBENCH_SANITIZE=ON -DCMAKE_C_COMPILER=clang \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-g1)
	$(call compile,build-sanitize)
	$(CTEST) build-sanitize

fuzz: ## Fuzz each reader for FUZZ_SECONDS under both sanitizers
	$(NEED) build fuzz packers
	$(call configure,build-fuzz,-DIPMBENCH_FUZZ=ON -DIPMBENCH_SANITIZE=ON -DCMAKE_C_COMPILER=clang \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only")
	$(call compile,build-fuzz)
	scripts/fuzz.sh build-fuzz $(FUZZ_SECONDS)

test-slurm: program ## Submit a job array to a Slurm of one node, started here on loopback
	$(NEED) slurm
	tests/bench/slurm_test.sh $(PROGRAM)

test-platforms: program ## Build and run on other systems, compilers and processors; PARTS selects some
	JOBS=$(JOBS) scripts/test-platforms.sh $(PARTS)

package: ## Build a portable .deb into out/
	$(NEED) build crossover package
	$(call configure,build-package,-DIPMBENCH_PORTABLE=ON -DCMAKE_INSTALL_PREFIX=/usr)
	$(call compile,build-package)
	cd build-package && cpack
	mkdir -p out && cp -v build-package/*.deb out/

lint: ## Check all code with clang-format, clang-tidy, flake8, mypy and shellcheck
	$(NEED) build crossover test microbench lint python-package python-test
	$(call configure,build-lint,-DIPMBENCH_TESTS=ON -DIPMBENCH_MICROBENCH=ON -DIPMBENCH_UNITY=OFF \
	  -DIPMBENCH_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3)
	$(call compile,build-lint,ipmbench_commit)
	JOBS=$(JOBS) scripts/lint.sh build-lint

clean: ## Remove the build folders; out/ stays
	rm -rf build build-sanitize build-fuzz build-lint build-package

help: ## List these targets
	sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 14
