#!/usr/bin/env bash
# Fits the predictor's built-in model to all of ETH and UCY. The same files give the same bytes on any processor.
# usage: tools/fit_walking_model.sh [FOLDER [MODEL]], after ./build.sh build; then build again.
set -euo pipefail
root=$(dirname "$0")/..
folder=${1:-$root/../shared/data/eth-ucy}
"$root/build/bin/crowdcore" fit --out "${2:-$root/src/CrowdCore/Prediction/walking.ccmodel}" \
    "$folder"/{biwi_eth,biwi_hotel,crowds_zara01,crowds_zara02,students001,students003}.txt
