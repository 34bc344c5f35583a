"""Runs one peer on one model, and writes the seconds that it took, not counting its import."""

import sys
import time


def main(task: str, path: str) -> None:
    if task == "ifcfast":
        import ifcfast

        started = time.perf_counter()
        ifcfast.open(path, use_cache=False, write_cache=False, strict=False)
    elif task == "parse":
        from OCP.IFSelect import IFSelect_RetDone
        from OCP.STEPControl import STEPControl_Reader

        reader = STEPControl_Reader()
        started = time.perf_counter()
        if reader.ReadFile(path) != IFSelect_RetDone:
            raise ValueError(f"Open CASCADE cannot read {path}")
    else:
        import ifcopenshell
        import ifcopenshell.validate

        started = time.perf_counter()
        model = ifcopenshell.open(path)
        if task == "validate":
            ifcopenshell.validate.validate(
                model, ifcopenshell.validate.json_logger(), express_rules=True
            )
    print(time.perf_counter() - started, file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
