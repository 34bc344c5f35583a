# find_package(expressc) gives the targets expressc::expressc and expressc::runtime, and
#
#   expressc_add_bindings(TARGET SCHEMAS FILE... [OVERLAYS FILE...] [PREFIX NAME] [OPTIONS WORD...])
#
# which adds a static library of generated code, regenerated when one of the files changes, or one
# that expressc found for them. Its header is PREFIX.h. The prefix is the target's name unless it is
# given.

# The bindings are C, also in a project of another language. This cannot be done in a function.
if(NOT CMAKE_C_COMPILER_LOADED)
  enable_language(C)
endif()

include(CMakeFindDependencyMacro)
find_dependency(Threads)

if(NOT TARGET expressc::expressc)
  get_filename_component(_expressc_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_executable(expressc::expressc IMPORTED)
  set_target_properties(expressc::expressc PROPERTIES
    IMPORTED_LOCATION "${_expressc_prefix}/bin/expressc")
  add_library(expressc::runtime STATIC IMPORTED)
  set_target_properties(expressc::runtime PROPERTIES
    IMPORTED_LOCATION "${_expressc_prefix}/lib/libexpressc.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_expressc_prefix}/include/expressc"
    INTERFACE_LINK_LIBRARIES "Threads::Threads;m")
  unset(_expressc_prefix)
endif()

# A depfile's paths are relative to the folder that its command runs in.
if(POLICY CMP0116)
  cmake_policy(SET CMP0116 NEW)
endif()

function(expressc_add_bindings target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "PREFIX" "SCHEMAS;OVERLAYS;OPTIONS")
  if(NOT ARG_SCHEMAS OR ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: expressc_add_bindings(TARGET SCHEMAS FILE... "
                        "[OVERLAYS FILE...] [PREFIX NAME] [OPTIONS WORD...])")
  endif()
  if(NOT ARG_PREFIX)
    string(MAKE_C_IDENTIFIER "${target}" ARG_PREFIX)
  endif()

  set(inputs)
  set(arguments)
  foreach(file IN LISTS ARG_SCHEMAS)
    get_filename_component(file "${file}" ABSOLUTE)
    list(APPEND inputs "${file}")
    list(APPEND arguments "${file}")
  endforeach()
  foreach(file IN LISTS ARG_OVERLAYS)
    get_filename_component(file "${file}" ABSOLUTE)
    list(APPEND inputs "${file}")
    list(APPEND arguments --overlay "${file}")
  endforeach()

  # The name is relative, as a depfile has no way to write some characters of a full path.
  set(name "${target}-bindings")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set(outputs "${folder}/${ARG_PREFIX}.h" "${folder}/${ARG_PREFIX}.c")
  set(depfile)
  if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.21)
    list(APPEND arguments --depfile "${name}/${ARG_PREFIX}.d")
    set(depfile DEPFILE "${folder}/${ARG_PREFIX}.d")
  endif()
  add_custom_command(OUTPUT ${outputs}
    COMMAND expressc::expressc compile ${arguments} ${ARG_OPTIONS}
            --amalgamate --no-runtime --prefix "${ARG_PREFIX}" -o "${name}"
    COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs}
    DEPENDS ${inputs} "$<TARGET_FILE:expressc::expressc>"
    ${depfile}
    COMMENT "Generating the bindings ${ARG_PREFIX}"
    VERBATIM)
  add_library(${target} STATIC ${outputs})
  target_compile_features(${target} PRIVATE c_std_11)
  target_include_directories(${target} PUBLIC "${folder}")
  target_link_libraries(${target} PUBLIC expressc::runtime)
endfunction()
