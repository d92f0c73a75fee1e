#!/bin/sh
# Remakes docs/images/<level>.png. Needs ImageMagick, and a display: on a server, run it under xvfb-run.
set -eu
cd "$(dirname "$0")/.."
dotnet build -c Release cooker/Galley.Cli
mkdir -p docs/images

shoot() { # name, level, ticks, and a project if it is not this one
  input=art/Screenshots/$1.txt
  dotnet run -c Release --no-build --project cooker/Galley.Cli -- play --project "${4:-.}" --level "/Game/$2.level" --ticks "$3" \
    $([ -f "$input" ] && echo --input "$input") --screenshot "docs/images/$1.png"
  convert "docs/images/$1.png" -strip -dither FloydSteinberg -colors 256 -define png:compression-level=9 "PNG8:docs/images/$1.png"
}

shoot Hub Hub 150
shoot HelloSphere HelloSphere/HelloSphere 150
shoot CollidingPawn CollidingPawn/CollidingPawn 400
shoot CoinCollector CoinCollector/CoinCollector 57
shoot Shooter Shooter/Shooter 170
shoot Invaders Invaders/Invaders 191
shoot BlackHole BlackHole/BlackHole 400
shoot Undercroft Cellar 90 samples/Undercroft
