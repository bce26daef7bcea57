# Stands in for the gem active_cipher_storage over the disk service, following docs/reference/formats.md. It only reads.

require "openssl"

module GemService
  def download(key)
    plaintext = GemService.decrypt(File.binread(path_for(key)))
    block_given? ? yield(plaintext) : plaintext
  end

  def download_chunk(key, range) = download(key)[range]

  def self.decrypt(stored)
    return stored unless stored.start_with?("ACS\x01")

    io = StringIO.new(stored)
    version, algorithm, flags = io.read(11).unpack("x4CCC")
    raise "Version #{version} is refused" unless [version, algorithm] == [1, 1]

    _provider, wrapped = Array.new(2) { io.read(io.read(2).unpack1("n")) }
    data_key = open_message(ENV.fetch("ACTIVE_CIPHER_MASTER_KEY").unpack1("m0"), wrapped)
    flags.zero? ? open_message(data_key, io.read) : open_frames(data_key, io)
  end

  def self.open_frames(key, io)
    (1..).each_with_object("".b) do |number, plaintext|
      sequence, iv, length = io.read(20).unpack("Na12N")
      raise "Frame #{number} is out of order" unless [number, 0xffffffff].include?(sequence)

      plaintext << open_message(key, iv + io.read(length + 16), [sequence].pack("N"))
      next if sequence == number
      return plaintext if io.eof?

      raise "Bytes follow the last frame"
    end
  end

  def self.open_message(key, message, associated_data = "")
    cipher = OpenSSL::Cipher.new("aes-256-gcm").decrypt
    cipher.key = key
    cipher.iv = message[0, 12]
    cipher.auth_tag = message[-16..]
    cipher.auth_data = associated_data
    (message.size > 28 ? cipher.update(message[12...-16]) : "".b) + cipher.final
  end
end

Rails.application.config.after_initialize { ActiveStorage::Blob.service.singleton_class.prepend(GemService) }
