// A MAX31865 behind every /dev/spidev, for a real process. Built as libc.so in LD_LIBRARY_PATH, it is what System.Device.Gpio
// finds when it asks for "libc". Every other function comes from the real library, on which this one depends.
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { WRITE_CONFIGURATION = 0x80, SELF_CLEARING_BITS = 0x2E };

// A Pt100 has 109.73 ohms at 25 degrees, which is 8362 / 32768 of the reference's 430. The lowest bit would tell of a fault.
enum { READING = 8362 << 1 };

// Configuration, the reading, the high and the low threshold, the faults.
static uint8_t registers[8] = { 0, READING >> 8, READING & 0xFF, 0xFF, 0xFF };

int open(const char *path, int flags, ...)
{
    return openat(AT_FDCWD, strstr(path, "/dev/spidev") == path ? "/dev/null" : path, flags, 0600);
}

int ioctl(int file, unsigned int request, struct spi_ioc_transfer *transfer)
{
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC) {
        return syscall(SYS_ioctl, file, request, transfer);
    }

    if (request != SPI_IOC_MESSAGE(1)) {
        return 0;
    }

    const uint8_t *sent = (const uint8_t *)transfer->tx_buf;
    if (sent[0] == WRITE_CONFIGURATION) {
        registers[0] = sent[1] & ~SELF_CLEARING_BITS;
    } else if (sent[0] < WRITE_CONFIGURATION) {
        memcpy((uint8_t *)transfer->rx_buf + 1, registers + sent[0], transfer->len - 1);
    }

    return transfer->len;
}
