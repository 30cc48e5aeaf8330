# shellcheck shell=bash disable=SC2154  # The launcher and setup.sh set root, build and python.
# The commands lint and test.

run_linters() {
  need_maven
  need_notebooks
  locked install_into "$build/venv" "$root/environment/requirements-test.txt"
  cd "$root" || exit 1
  local settings=environment/pyproject.toml template=lib/src/main/resources/wribl/data/templates
  "$build/venv/bin/shellcheck" -x environment/wribl environment/*.sh environment/*.sbatch .ci/run
  "$python" -m ruff check --no-cache --config $settings environment $template
  "$python" -m ruff format --no-cache --config $settings --check environment $template
  "$python" -m mypy --config-file $settings environment/*.py environment/peers
  "$python" -m mypy --config-file $settings $template
  maven -Plint spotless:check checkstyle:check compile
}

run_tests() {
  run_linters
  if [ "$1" = --all ]; then
    maven test -DexcludedGroups=none
    "$python" environment/notebooks.py check
    "$python" -m pytest -q environment/tests
  else
    maven test
    "$python" environment/notebooks.py reproduce
    "$python" -m pytest -q environment/tests -m "not slow"
  fi
}
