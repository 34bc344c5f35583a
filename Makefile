BUILD ?= build
