/* Private: how C++ checks the types of typed writing. Each field has the layout that it has in C.
 */
#ifndef XP_TYPED_IN_CXX_H
#define XP_TYPED_IN_CXX_H

#include "typed/calls.h"

#ifdef __cplusplus
extern "C++" {
#include <initializer_list>
#include <type_traits>
#include <utility>

/* Owns a copy of its aggregates, as the temporaries of C++ end with their statement. */
struct xp_held {
    xp_value value;

    xp_held() noexcept : value()
    {
    }
    explicit xp_held(xp_value other) : value(copy(other))
    {
    }
    xp_held(const xp_held &other) : xp_held(other.value)
    {
    }
    xp_held(xp_held &&other) noexcept : value(other.release())
    {
    }
    xp_held &operator=(xp_held other) noexcept
    {
        std::swap(value, other.value);
        return *this;
    }
    ~xp_held()
    {
        drop(value);
    }

    xp_value release() noexcept
    {
        xp_value former = value;
        value = xp_unset();
        return former;
    }

    /* Becomes a list of unset elements, for the caller to fill. */
    xp_value *make_room(size_t count)
    {
        xp_value *elements = new xp_value[count]();
        value = xp_list_in(XP_LETTER_VALUE, elements, count);
        return elements;
    }

    static xp_value copy(xp_value other)
    {
        if (other.kind < XP_LIST)
            return other;
        xp_held list;
        xp_value *elements = list.make_room(other.count);
        for (size_t i = 0; i < other.count; i++)
            elements[i] = copy(xp_at(other, i));
        return xp_typed(list.release(), other.type);
    }

    static void drop(xp_value list) noexcept
    {
        if (list.kind < XP_LIST)
            return;
        for (size_t i = 0; i < list.count; i++)
            drop(xp_at(list, i));
        delete[] static_cast<const xp_value *>(list.as.items);
    }
};

template <bool fits> using xp_if = typename std::enable_if<fits, int>::type;

template <class... Kinds> struct xp_types {
    template <bool...> struct answers;
    template <class T>
    using has =
        std::integral_constant<bool,
                               !std::is_same<answers<(sizeof(Kinds *) == 0)...>,
                                             answers<std::is_same<T, Kinds>::value...>>::value>;
};

template <class T>
using xp_is_number = std::integral_constant<bool, std::is_arithmetic<T>::value &&
                                                      !xp_types<bool, char>::has<T>::value>;

struct xp_given_integer : xp_held {
    xp_given_integer() = default;
    template <class T, xp_if<xp_is_number<T>::value && std::is_integral<T>::value> = 0>
    xp_given_integer(T integer) : xp_held(xp_integer(static_cast<int64_t>(integer)))
    {
    }
};

struct xp_given_real : xp_held {
    xp_given_real() = default;
    template <class T, xp_if<xp_is_number<T>::value> = 0>
    xp_given_real(T real) : xp_held(xp_real(static_cast<double>(real)))
    {
    }
};

struct xp_given_number : xp_held {
    xp_given_number() = default;
    template <class T, xp_if<xp_is_number<T>::value> = 0>
    xp_given_number(T number)
        : xp_held(typename std::conditional<std::is_integral<T>::value, xp_given_integer,
                                            xp_given_real>::type(number))
    {
    }
};

struct xp_given_logical : xp_held {
    xp_given_logical() = default;
    template <class T, xp_if<xp_types<bool, xp_logical>::has<T>::value> = 0>
    xp_given_logical(T truth) : xp_held(xp_truth(static_cast<xp_logical>(truth)))
    {
    }
};

struct xp_given_binary : xp_held {
    xp_given_binary() = default;
    xp_given_binary(const char *text) : xp_held(xp_binary(text))
    {
    }
};

struct xp_given_generic : xp_held {
    xp_given_generic() = default;
    xp_given_generic(xp_value any) : xp_held(any)
    {
    }
};

/* The entities that fit where one of `Target` is wanted. */
template <class Target> struct xp_kinds {
    typedef xp_types<Target> all;
};

template <class Kinds, class T> const xp_instance *xp_one_of(const T *entity)
{
    static_assert(Kinds::template has<T>::value, "an instance of this entity does not fit here");
    return xp_self(entity);
}

template <class Kinds> const xp_instance *xp_one_of(decltype(nullptr))
{
    return nullptr;
}

template <class Target> struct xp_ref_to {
    const xp_instance *instance;

    xp_ref_to(decltype(nullptr) = nullptr) : instance(nullptr)
    {
    }
    template <class T>
    xp_ref_to(const T *entity) : instance(xp_one_of<typename xp_kinds<Target>::all>(entity))
    {
    }
};

template <class Select> struct xp_choice_of : xp_held {
    xp_choice_of(decltype(nullptr) = nullptr)
    {
    }
    template <class T>
    xp_choice_of(const T *entity) : xp_held(xp_ref(xp_ref_to<Select>(entity).instance))
    {
    }
};

template <class Element> struct xp_list_of : xp_held {
    xp_list_of() = default;
    xp_list_of(std::initializer_list<Element> all)
    {
        fill(all);
    }
    template <class Container> xp_list_of(const Container &all)
    {
        fill(all);
    }

    template <class Container> void fill(const Container &all)
    {
        size_t count = 0;
        for (const auto &element : all)
            (void)element, count++;
        xp_value *next = make_room(count);
        for (const auto &element : all)
            *next++ = take(as_element(element));
    }

    static Element as_element(Element element)
    {
        return element;
    }
    static xp_value take(xp_held element)
    {
        return element.release();
    }
    static xp_value take(const char *text)
    {
        return xp_string(text);
    }
    static xp_value take(int item)
    {
        return xp_item(item);
    }
    template <class T> static xp_value take(xp_ref_to<T> ref)
    {
        return xp_ref(ref.instance);
    }
};

template <class T> struct xp_array_of {
    const T *first;
    size_t count;

    const T *begin() const
    {
        return first;
    }
    const T *end() const
    {
        return first + count;
    }
};

template <class List, class T> List xp_list_from(const T *array, size_t count)
{
    return List(xp_array_of<T>{array, count});
}

inline xp_value xp_list_from(std::initializer_list<xp_value> all)
{
    return xp_list_in(XP_LETTER_VALUE, all.begin(), all.size());
}

template <class Given> Given xp_wrap(xp_value value)
{
    Given given;
    given.value = xp_held::copy(value);
    return given;
}

template <class T> T xp_as(T operand)
{
    return operand;
}

inline xp_loop xp_loop_over(const xp_model *model)
{
    return xp_loop_over_model(model);
}

inline xp_loop xp_loop_over(xp_value aggregate)
{
    return xp_loop_over_aggregate(aggregate);
}
}

#define XP_WRAP(type, operand) (xp_wrap<type>(operand))
#define XP_AS(type, operand) (xp_as<type>(operand))
#define XP_ITEM_AS(type, operand) XP_AS(type, operand)
#define XP_SCALAR(type, make, check, operand) XP_AS(type, operand)

#define XP_KIND(entity) entity
#define XP_ONE_OF(kinds, operand) (xp_one_of<xp_types<kinds(XP_KIND)>>(operand))
#define XP_REF_TO(entity) xp_ref_to<entity>
#define XP_SUPERTYPE(entity, kinds)                                                                \
    template <> struct xp_kinds<entity> {                                                          \
        typedef xp_types<kinds(XP_KIND)> all;                                                      \
    }
#define XP_CHOICE_TYPE(name, kinds)                                                                \
    typedef xp_choice_of<struct xp_select_##name> name;                                            \
    XP_SUPERTYPE(xp_select_##name, kinds)
#define XP_CHOOSE(name, kinds, operand) XP_AS(name, operand)

#define XP_LIST_TYPE(name, element) typedef xp_list_of<element> name
#define XP_VALUE_LIST(count, ...) xp_list_from({__VA_ARGS__})
#define XP_ARRAY_OF(list, in, detail, array, count) (xp_list_from<list>(array, count))

#define XP_LEFT_OUT                                                                                \
    {                                                                                              \
    }
/* Lets `&(init){...}` be written as in C, where the compiler has compound literals. */
#define XP_INIT_START(init)                                                                        \
    char xp_start{};                                                                               \
    const init *operator&() const &&                                                               \
    {                                                                                              \
        return this;                                                                               \
    }
#define XP_DEFINE_CREATE(entity, create, init, schema, id, letters)                                \
    inline const entity *create(xp_model *model, const init *fields, xp_error *error)              \
    {                                                                                              \
        return static_cast<const entity *>(                                                        \
            xp_create_from(model, &(schema), id, letters, fields, error));                         \
    }                                                                                              \
    inline const entity *create(xp_model *model, const init &fields, xp_error *error)              \
    {                                                                                              \
        return create(model, &fields, error);                                                      \
    }

#define XP_LOOP_OVER(source) xp_loop_over(source)

#endif

#endif
