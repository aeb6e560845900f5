# An allocator for large tables that are read at random. With ordinary pages most such reads also
# miss the cache of addresses, so on Linux it asks for huge ones, as NumPy does.

cdef extern from * nogil:
    """
    #include <cstdlib>
    #include <new>
    #ifdef __linux__
    #include <sys/mman.h>
    #endif

    template <class T> struct Large {
        typedef T value_type;
        Large() = default;
        template <class U> Large(const Large<U>&) {}
        bool operator==(const Large&) const { return true; }
        bool operator!=(const Large&) const { return false; }

        T* allocate(size_t count) {
            size_t size = count * sizeof(T), page = 1 << 21;
            void* memory = nullptr;
    #ifdef MADV_HUGEPAGE
            if (size >= page / 4) {
                size = (size + page - 1) / page * page;
                if (!posix_memalign(&memory, page, size)) madvise(memory, size, MADV_HUGEPAGE);
            }
    #endif
            if (!memory && !(memory = std::malloc(size))) throw std::bad_alloc();
            return static_cast<T*>(memory);
        }

        void deallocate(T* memory, size_t) { std::free(memory); }
    };
    """
    cdef cppclass Large[T]:
        pass
