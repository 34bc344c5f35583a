# This suite stands between the validator and the C library, to fail each allocation in turn.

$(BUILD)/tests/validator/test_allocation: private LIBRARIES = -lcmocka $(INPUT_LIBRARIES) \
    $(foreach function,malloc calloc realloc strdup free,-Xlinker --wrap=$(function))
