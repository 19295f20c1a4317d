#!/bin/sh
migrate --all
