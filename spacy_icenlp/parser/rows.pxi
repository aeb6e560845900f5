# The rows of conditions.py, as the cascade reads them.

cdef extern from * nogil:
    """
    #include <atomic>
    struct RowSlot {
        uint64_t key;
        std::atomic<const uint64_t*> row;
    };
    #define load_row(slot) (slot)->row.load()
    #define store_row(slot, value) (slot)->row.store(value)
    """
    cdef cppclass RowSlot:
        uint64_t key
    const uint64_t* load_row(RowSlot* slot) noexcept
    void store_row(RowSlot* slot, const uint64_t* row) noexcept

ctypedef const uint64_t* Row

cdef enum:
    SLOTS = 4096


cdef inline Row _row(bytes row) except NULL:
    return <Row><const char*>row


@cython.final
cdef class _RowCache:
    """Rows that are made when first needed, and kept: the tagset and the grammar bound them.

    Threads read the slots without the GIL. A slot is written once, with the GIL, and its row last.
    """

    cdef RowSlot slots[<int>SLOTS]
    cdef dict rows
    cdef object make_row

    def __cinit__(self, make_row):
        self.rows, self.make_row = {}, make_row

    cdef inline Row get(self, uint64_t key) except NULL nogil:
        cdef size_t index = mix(1, key) % SLOTS
        cdef Row row = load_row(&self.slots[index])
        while row != NULL and self.slots[index].key != key:
            index = (index + 1) % SLOTS
            row = load_row(&self.slots[index])
        return row if row != NULL else self.add(key)

    cdef Row add(self, uint64_t key) except NULL with gil:
        cdef size_t index = mix(1, key) % SLOTS
        if key in self.rows:
            return _row(self.rows[key])
        made = self.make_row(key)
        # Another thread may have come first, and be using its own.
        if self.rows.setdefault(key, made) is made and len(self.rows) < SLOTS // 2:
            while load_row(&self.slots[index]) != NULL:
                index = (index + 1) % SLOTS
            self.slots[index].key = key
            store_row(&self.slots[index], _row(made))
        return _row(self.rows[key])
